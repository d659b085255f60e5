package aca.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
  @TempDir private Path folder;

  @Test
  void aSuiteWritesItsPageCsvPlotAndJmhsResults() {
    JsonNode json =
        Aca.run("bench", "--moment", "--suites", "Domains", "--json", "--out", folder).json();
    assertThat(json.at("/suites/domains/figures/0/value").asDouble()).isPositive();
    assertThat(folder.resolve("README.md"))
        .content()
        .contains("aca bench --moment --suites Domains", "Their figures mean nothing");
    for (String name : new String[] {"figures.csv", "domains-cost.png", "jmh/domains.json"}) {
      assertThat(folder.resolve(name)).isNotEmptyFile();
    }
  }

  @Test
  void theSuitesCanBeListed() {
    assertThat(Aca.run("bench", "--list").out()).contains("scaling", "Predicted scaling");
  }

  @Test
  void mistakesAreRefusedBeforeAnythingIsMeasured() throws IOException {
    Path out = folder.resolve("out");
    Aca.run("bench", "--suites", "speed,thread", "--out", out)
        .assertRefused("did you mean 'threads'");
    Aca.run("bench", "--quick", "--full", "--out", out).assertRefused("choose one");
    assertThat(out).doesNotExist();
    Files.writeString(out, "a file");
    Aca.run("bench", "--out", out).assertRefused("cannot write to " + out);
  }
}
