package aca.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Short ways to make runs and scans, and to compare them. */
final class Runs {
  private Runs() {}

  /** Runs the words of a line, which spaces part, and then others that may hold spaces. */
  static Aca aca(String line, Object... more) {
    return Aca.run(Stream.concat(Arrays.stream(line.split(" +")), Arrays.stream(more)).toArray());
  }

  /** The JSON of a command that must succeed. It draws no plots. */
  static JsonNode json(String line, Object... more) {
    return aca(line.replaceFirst(" ", " --json --no-report "), more).json();
  }

  /** Goes on with a run, on the host's cores unless the options say otherwise. */
  static JsonNode resume(Path folder, String options) {
    String backend = options.contains("--backend") ? "" : " --backend cpu";
    return json("resume " + options + backend, folder);
  }

  /** Holds two run folders to the same lattice, series and means, to the last bit. */
  static void assertSameRun(Path actual, Path expected) throws IOException {
    JsonNode one = new ObjectMapper().readTree(actual.resolve("run.json").toFile());
    JsonNode other = new ObjectMapper().readTree(expected.resolve("run.json").toFile());
    for (String key : List.of("digest", "iterations", "updates", "parameters", "final", "mean")) {
      assertThat(one.required(key).toString()).as(key).isEqualTo(other.required(key).toString());
    }
    for (String file : List.of("series.csv", "final.npy")) {
      assertThat(actual.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
    }
  }
}
