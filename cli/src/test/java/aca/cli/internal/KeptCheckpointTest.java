package aca.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.testing.Needs;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every later release owes to checkpoints that users already have. Each folder of {@code
 * kept-checkpoints} is a run that a release saved at iteration 37: its checkpoint, its series, its
 * result there ({@code saved.json}), and the result of the same run made to 100 without a break
 * ({@code unbroken.json}).
 *
 * <p>If this fails, mend the code: a released folder is never made again. A release that changes
 * the format, the random streams or the plan must keep the old ones for old checkpoints, and add
 * folders of its own. It may add keys, and may estimate errors in a better way.
 */
class KeptCheckpointTest {
  private static final Path KEPT = Needs.root().resolve("cli/src/test/resources/kept-checkpoints");

  @TempDir Path folder;

  static Stream<String> kept() {
    return Stream.of(KEPT.toFile().list()).sorted();
  }

  @ParameterizedTest
  @MethodSource("kept")
  void itsLatticeAndMeansAreReadBack(String name) throws IOException {
    assertResumesTo(name, "saved.json", "cpu");
  }

  @ParameterizedTest
  @MethodSource("kept")
  void itGoesOnAsTheReleaseThatWroteItWouldHave(String name) throws IOException {
    assertResumesTo(name, "unbroken.json", "serial");
  }

  private void assertResumesTo(String name, String result, String backend) throws IOException {
    for (String file : List.of("checkpoint", "series.csv")) {
      Files.copy(KEPT.resolve(name).resolve(file), folder.resolve(file));
    }
    JsonNode owed = new ObjectMapper().readTree(KEPT.resolve(name).resolve(result).toFile());
    JsonNode run =
        Runs.resume(folder, "--iterations " + owed.get("iterations") + " --backend " + backend);
    for (String key : List.of("digest", "updates", "samples")) {
      assertThat(run.get(key)).as(key).isEqualTo(owed.required(key));
    }
    for (String each : (Iterable<String>) owed.get("mean")::fieldNames) {
      assertThat(run.get("final").get(each)).as(each).isEqualTo(owed.get("final").get(each));
      String value = "/mean/" + each + "/value";
      assertThat(run.at(value)).as(value).isEqualTo(owed.at(value));
    }
  }
}
