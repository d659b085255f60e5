package aca.sync.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aca.common.internal.LocalRanks;
import aca.sync.internal.Engine;
import aca.sync.internal.Layout;
import aca.sync.internal.Settings;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(900)
class SciddicaTest {
  private static double[] run(
      Landslide slide, Layout layout, int threads, int ranks, boolean lookahead, int steps) {
    return LocalRanks.run(
            ranks,
            transport -> {
              Engine engine =
                  Sciddica.start(slide, new Settings(layout, threads, lookahead, transport));
              engine.advance(steps);
              return Sciddica.thickness(engine);
            })
        .get(0);
  }

  /** Rough slopes with holes. Whole numbers and flat ground bring ties, and ponds near-ties. */
  private static Landslide terrain(Random random) {
    int width = 4 + random.nextInt(random.nextBoolean() ? 12 : 90);
    int height = 4 + random.nextInt(24);
    double east = random.nextInt(5) - 2;
    double south = random.nextInt(5) - 2;
    double base = new double[] {0, -400, 1500, 1e9}[random.nextInt(4)];
    double roughness = random.nextInt(3);
    boolean whole = random.nextBoolean();
    double[] altitude = new double[width * height];
    double[] thickness = new double[altitude.length];
    for (int i = 0; i < altitude.length; i++) {
      double z = base + east * (i % width) + south * (i / width) + roughness * random.nextDouble();
      altitude[i] = random.nextInt(15) == 0 ? Double.NaN : whole ? Math.rint(z) : z;
    }
    for (int heap = 0; heap < 3; heap++) {
      int i = random.nextInt(altitude.length);
      thickness[i] = Double.isNaN(altitude[i]) ? 0 : 1 + random.nextInt(40);
      altitude[i] += thickness[i];
    }
    return new Landslide(width, height, altitude, thickness);
  }

  @Test
  void anyLayoutGivesThePlainRulesBitsAndKeepsTheMass() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Landslide slide = terrain(random);
      Layout layout =
          new Layout(
              slide.width(),
              slide.height(),
              random.nextBoolean(),
              1 + random.nextInt(4),
              1 + random.nextInt(4));
      boolean serial = seed % 3 == 0;
      int steps = serial ? 1500 : 100;
      double[] fast =
          run(
              slide,
              layout,
              serial ? 1 : 1 + random.nextInt(3),
              serial ? 1 : 1 + random.nextInt(3),
              seed % 5 > 0,
              steps);
      assertThat(fast)
          .as("seed %d", seed)
          .isEqualTo(new PlainSciddica().run(slide, layout.periodic(), steps));
      assertThat(Arrays.stream(fast).sum())
          .isCloseTo(Arrays.stream(slide.thickness()).sum(), within(1e-9));
    }
  }

  @Test
  void aHeapOnFlatGroundGivesEachNeighbourHalfOfAFifth() {
    double[] heap = {0, 0, 0, 0, 10, 0, 0, 0, 0};
    double[] after =
        run(new Landslide(3, 3, heap, heap), new Layout(3, 3, false, 1, 1), 1, 1, true, 1);
    assertThat(after).containsExactly(new double[] {0, 1, 0, 1, 6, 1, 0, 1, 0}, within(1e-12));
  }

  @Test
  void aSetIsConfirmedOnlyIfEliminationEndsWithIt() {
    Random random = new Random(3);
    int confirmed = 0;
    for (int trial = 0; trial < 200_000; trial++) {
      // Heights from one to a million units of rounding away from a common level.
      double level = 1000 * random.nextGaussian();
      double[] u = new double[5];
      Arrays.setAll(
          u,
          n ->
              level
                  + Math.ulp(level)
                      * (random.nextInt(9) - 4 << random.nextInt(3) * random.nextInt(10)));
      u[0] -= random.nextInt(2) * random.nextDouble();
      double mobile = Math.max(level - u[0], 1e-15);
      int truth = Levelling.eliminate(mobile, u[0], u[1], u[2], u[3], u[4]);
      for (int set = 0; set < 32; set++) {
        double average = Levelling.level(set, mobile, u[0], u[1], u[2], u[3], u[4]);
        if (Levelling.confirms(set, average, mobile, u[0], u[1], u[2], u[3], u[4])) {
          assertThat(set).isEqualTo(truth);
          confirmed++;
        }
      }
    }
    assertThat(confirmed).isPositive();
  }
}
