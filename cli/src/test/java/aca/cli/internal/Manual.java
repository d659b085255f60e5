package aca.cli.internal;

import aca.common.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The examples on a page of the manual. */
final class Manual {
  private Manual() {}

  /** The page's fenced blocks in one language, with their continued lines joined. */
  static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Needs.root().resolve("docs").resolve(page)))
        .results()
        .map(block -> block.group(1).replaceAll("\\\\\n *", ""))
        .toList();
  }
}
