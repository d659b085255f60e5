package aca.common.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs scripts in Debian's Python, which is the one that sees Debian's NumPy and VTK. */
public final class Python {
  private static final Path PROGRAM = Path.of("/usr/bin/python3");

  private Python() {}

  /** What a script printed. It must succeed, but a missing module is a missing need. */
  public static String run(Path folder, String script) throws IOException, InterruptedException {
    return run(folder, script, Map.of());
  }

  public static String run(Path folder, String script, Map<String, String> environment)
      throws IOException, InterruptedException {
    Needs.that(Files.isExecutable(PROGRAM), PROGRAM.toString());
    ProcessBuilder builder =
        new ProcessBuilder(PROGRAM.toString(), "-c", script)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process python = builder.start();
    String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Needs.that(!output.contains("ModuleNotFoundError"), "a Python module: " + output);
    assertThat(python.waitFor()).as(output).isZero();
    return output;
  }
}
