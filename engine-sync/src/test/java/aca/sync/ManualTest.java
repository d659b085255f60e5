package aca.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import aca.common.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(.*?)```\n\n```text\n(.*?)```", Pattern.DOTALL);

  @Test
  void theExamplesPrintWhatTheManualShows(@TempDir Path folder)
      throws IOException, InterruptedException {
    List<MatchResult> examples =
        EXAMPLE
            .matcher(Files.readString(Needs.root().resolve("docs/synchronous.md")))
            .results()
            .toList();
    assertThat(examples).hasSize(2);
    for (MatchResult example : examples) {
      Path program = Files.writeString(folder.resolve("Example.java"), example.group(1));
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      Process process =
          new ProcessBuilder(
                  java,
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  program.toString())
              .redirectErrorStream(true)
              .start();
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
          .endsWith(example.group(2));
      assertThat(process.waitFor()).isZero();
    }
  }
}
