package aca.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small Ising lattice against the sum over all of its states. */
class EnumerationTest {
  private static final int WIDTH = 4;
  private static final int HEIGHT = 4;
  private static final int SITES = WIDTH * HEIGHT;
  private static final double TEMPERATURE = 2.8;
  private static final double FIELD = 0.15;
  private static final double STANDARD_ERRORS = 4;

  @ParameterizedTest
  @CsvSource({"periodic,4,normal", "periodic,2,normal", "open,2,normal", "open,3,exact"})
  void energyAndMagnetizationAreBoltzmanns(String edges, int domain, String counts) {
    RunResult result =
        Simulation.of("ising")
            .size(WIDTH, HEIGHT)
            .boundary(edges)
            .domain(domain, domain)
            .counts(counts)
            .set("T", TEMPERATURE)
            .set("h", FIELD)
            .seed(2)
            .backend("cpu")
            .threads(1)
            .burnIn(100)
            .iterations(150_000)
            .every(3)
            .run();
    double partition = 0;
    double energy = 0;
    double magnetization = 0;
    for (int spins = 0; spins < 1 << SITES; spins++) {
      double own = energy(spins, edges.equals("periodic"));
      double weight = Math.exp(-own / TEMPERATURE);
      partition += weight;
      energy += weight * own;
      magnetization += weight * (2 * Integer.bitCount(spins) - SITES);
    }
    assertNear(result.mean("energy"), energy / partition / SITES);
    assertNear(result.mean("magnetization"), magnetization / partition / SITES);
  }

  private static void assertNear(Estimate mean, double exact) {
    assertThat(mean.error()).isLessThan(0.02);
    assertThat(Math.abs(mean.value() - exact)).isLessThan(STANDARD_ERRORS * mean.error());
  }

  private static double energy(int spins, boolean periodic) {
    double energy = 0;
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        int right = periodic || x + 1 < WIDTH ? spin(spins, (x + 1) % WIDTH, y) : 0;
        int below = periodic || y + 1 < HEIGHT ? spin(spins, x, (y + 1) % HEIGHT) : 0;
        energy -= spin(spins, x, y) * (right + below + FIELD);
      }
    }
    return energy;
  }

  private static int spin(int spins, int x, int y) {
    return 2 * (spins >> y * WIDTH + x & 1) - 1;
  }
}
