package aca.cli.internal;

import aca.common.internal.AtomicFile;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the archive's completion script for bash and zsh. The build runs it. */
public final class Completion {
  private Completion() {}

  public static void main(String[] args) {
    AtomicFile.write(Path.of(args[0]), script());
  }

  static String script() {
    return AutoComplete.bash("aca", Commands.parser(Main.class));
  }
}
