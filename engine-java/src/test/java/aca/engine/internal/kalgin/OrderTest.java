package aca.engine.internal.kalgin;

import static org.assertj.core.api.Assertions.assertThat;

import aca.engine.internal.plan.Counts;
import aca.engine.internal.state.StateSource;
import aca.kernels.internal.rule.Geometry;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order is random-sequential, by measures that the usual parallel orders fail. */
class OrderTest {
  private static final int SIDE = 128;
  private static final int DOMAIN = 32;
  private static final int ITERATIONS = 60;
  private static final double STANDARD_ERRORS = 4;

  private final Order order = new Order(SIDE, DOMAIN);

  @ParameterizedTest
  @CsvSource({"NORMAL,32", "NORMAL,128", "EXACT,32"})
  void blocksAndStripesAreRandomSequential(Counts counts, int height) {
    KalginSetup setup =
        new KalginSetup(
            Geometry.periodic(SIDE, SIDE),
            Rules.ising(2, 2.269),
            11,
            new int[] {DOMAIN, height},
            counts);
    try (KalginEngine engine =
        KalginEngine.open(
            setup,
            Hardware.of("serial", 1),
            StateSource.of(new byte[SIDE * SIDE]),
            (iteration, site, u) -> order.add(iteration, (int) site))) {
      for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        engine.iterate(iteration);
      }
    }
    assertThat(Math.abs(order.spreadOfVisits())).isLessThan(STANDARD_ERRORS);
    assertThat(Math.abs(order.visitsAtBorders())).isLessThan(STANDARD_ERRORS);
    assertThat(Math.abs(order.unvisited())).isLessThan(STANDARD_ERRORS);
    assertThat(Math.abs(order.turnTaking())).isLessThan(STANDARD_ERRORS);
  }

  @Test
  void aCheckerboardIsRejected() {
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      for (int colour = 0; colour < 2; colour++) {
        for (int site = 0; site < SIDE * SIDE; site++) {
          if ((site + site / SIDE) % 2 == colour) {
            order.add(iteration, site);
          }
        }
      }
    }
    assertThat(order.spreadOfVisits()).isLessThan(-STANDARD_ERRORS);
    assertThat(order.unvisited()).isLessThan(-STANDARD_ERRORS);
    assertThat(order.turnTaking()).isGreaterThan(STANDARD_ERRORS);
  }

  @Test
  void sectorsInTurnAreRejectedThoughRandomWithin() {
    Random random = new Random(1);
    int half = DOMAIN / 2;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      for (int sector = 0; sector < 4; sector++) {
        for (int update = 0; update < SIDE * SIDE / 4; update++) {
          int x = random.nextInt(SIDE / DOMAIN) * DOMAIN + sector % 2 * half + random.nextInt(half);
          int y = random.nextInt(SIDE / DOMAIN) * DOMAIN + sector / 2 * half + random.nextInt(half);
          order.add(iteration, y * SIDE + x);
        }
      }
    }
    assertThat(Math.abs(order.unvisited())).isLessThan(STANDARD_ERRORS);
    assertThat(order.turnTaking()).isLessThan(-STANDARD_ERRORS);
  }
}
