package aca.cli.internal;

import static aca.cli.internal.Runs.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import aca.engine.Model;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scans find the transitions where exact results and the literature put them. */
@Tag("long")
class CriticalPointsTest {
  @TempDir Path folder;

  /** Runs one of the manual's worked studies as it stands there, but for its folder. */
  private JsonNode study(int number) throws IOException {
    String line = Manual.blocks("studies.md", "sh").get(number).strip();
    return json(line.replaceAll("\\./aca | --out \\S+", "") + " --out", folder);
  }

  private Path on(String lattice, String model) throws IOException {
    String text =
        Model.builtIn(model)
            .text()
            .replaceFirst("(?m)^lattice = .*", "lattice = \"" + lattice + "\"")
            .replaceFirst("(?m)^size = .*", "");
    return Files.writeString(folder.resolve("model.toml"), text);
  }

  @Test
  void theManualsStudyFindsTcToHalfAPercent() throws IOException {
    JsonNode crossing = study(0).at("/crossings/1");
    assertThat(crossing.get("value").asDouble()).isCloseTo(2.269185, withinPercentage(0.5));
    assertThat(3 * crossing.get("error").asDouble()).isLessThan(0.005 * 2.269185);
  }

  @Test
  void theManualsStudyFindsTheReactiveWindowToOneStep() throws IOException {
    for (JsonNode point : study(1).get("points")) {
      double y = point.get("y").asDouble();
      double free = point.get("coverage.empty_final").asDouble();
      if (y > 0.3873682 && y < 0.5256) {
        assertThat(free).as("free sites at y = %s", y).isPositive();
      } else if (y < 0.3873682 - 0.005 || y > 0.5256) {
        String poison = y < 0.5 ? "coverage.O_final" : "coverage.CO_final";
        assertThat(point.get(poison).asDouble()).as("%s at y = %s", poison, y).isEqualTo(1);
      }
    }
  }

  /** Within three standard errors, and half a percent for the shift of such small lattices. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ising   | triangular | 8,16  | 60000 | 3.640957",
        "ising   | honeycomb  | 10,20 | 40000 | 1.518652",
        "ising3d | cubic      | 5,10  | 12000 | 4.511523",
        "potts   | square     | 8,16  | 40000 | 0.994973"
      })
  void binderCumulantsCrossAtTheCriticalTemperature(
      String model, String lattice, String sizes, int iterations, double tc) throws IOException {
    // The grid is lopsided, so that its middle is not the answer.
    String scan =
        String.format(
            Locale.ROOT,
            "scan --vary T=%.3f,%.3f,%.3f,%.3f --sizes %s --iterations %d --burn-in 1000 --every 5"
                + " --replicas 8 --seed 1 --out",
            0.97 * tc,
            0.992 * tc,
            1.014 * tc,
            1.036 * tc,
            sizes,
            iterations);
    JsonNode crossing = json(scan, folder.resolve("scan"), on(lattice, model)).at("/crossings/0");
    double error = crossing.required("error").asDouble();
    assertThat(error).isLessThan(0.005 * tc);
    assertThat(crossing.get("value").asDouble()).isCloseTo(tc, within(3 * error + 0.005 * tc));
  }

  /**
   * At the critical rate the density falls as a power of time, with the exponent of directed
   * percolation. One percent below it the fall is steeper, and one percent above it is flatter.
   */
  @ParameterizedTest
  @CsvSource({"chain, 10000, 1000, 3.297848, 0.1595", "square, 192, 300, 1.64877, 0.4505"})
  void theContactProcessChangesItsDecayAtTheCriticalRate(
      String lattice, int size, int time, double critical, double exponent) throws IOException {
    json(
        String.format(
            Locale.ROOT,
            "scan --vary lambda=%f,%f --size %d --time %d --every-time %d --replicas 4 --seed 1 --out",
            0.99 * critical,
            1.01 * critical,
            size,
            time,
            time / 10),
        folder.resolve("scan"),
        on(lattice, "contact"));
    double[] decays = new double[2];
    for (int point = 0; point < 2; point++) {
      Path series = folder.resolve("scan/series/point-000" + (point + 1) + ".csv");
      double[] density = Table.read(series).column("density");
      decays[point] = Math.log10(density[1] / density[10]);
    }
    assertThat(exponent).as(Arrays.toString(decays)).isBetween(decays[1] + 0.03, decays[0] - 0.03);
  }
}
