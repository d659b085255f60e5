package aca.engine.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import aca.engine.internal.kalgin.Rules;
import aca.kernels.internal.rule.Footprint;
import aca.kernels.internal.rule.Geometry;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DomainClockTest {
  private static final double STANDARD_ERRORS = 4;

  private static Partition partition(int side, int domain) {
    return new Partition(
        Geometry.periodic(side, side),
        Footprint.of(Rules.ising(2, 2.269)),
        new int[] {domain, domain},
        1);
  }

  private static List<DomainPlan> plans(Partition partition, Counts counts, int iterations) {
    Shape shape = partition.shape(0);
    return IntStream.range(0, iterations)
        .mapToObj(iteration -> new DomainClock(partition, shape, counts, 5, iteration, 0).drawAll())
        .toList();
  }

  @Test
  void gapsAreGeometricFromOneStepUp() {
    Partition partition = partition(64, 32);
    double beta = 124.0 / (64 * 64);
    // The first few of each iteration, since its end cuts long gaps off more often than short.
    int[] gaps =
        plans(partition, Counts.NORMAL, 4000).stream()
            .flatMapToInt(
                plan ->
                    IntStream.range(0, 50)
                        .map(k -> (int) (plan.step(k) - (k == 0 ? 0 : plan.step(k - 1)))))
            .toArray();
    assertThat(Fit.standardErrors(gaps, gap -> 1 - Math.pow(1 - beta, gap)))
        .isLessThan(STANDARD_ERRORS);
  }

  @Test
  void boundarySitesAreEquallyLikely() {
    int[] sites =
        plans(partition(64, 32), Counts.NORMAL, 1000).stream()
            .flatMapToInt(plan -> IntStream.range(0, plan.boundaryUpdates()).map(plan::site))
            .toArray();
    assertThat(Fit.standardErrors(sites, site -> (site + 1) / 124.0)).isLessThan(STANDARD_ERRORS);
  }

  @ParameterizedTest
  @EnumSource(Counts.class)
  void aDomainGetsOneUpdateASiteWithTheSpreadOfRandomChoice(Counts counts) {
    int iterations = 20_000;
    double sites = 32 * 32;
    double variance = sites * (counts == Counts.EXACT ? 1 : 0.75);
    double[] excess =
        plans(partition(64, 32), counts, iterations).stream()
            .mapToDouble(plan -> plan.endIndex() - sites)
            .toArray();
    double sum = 0;
    double squares = 0;
    for (double each : excess) {
      sum += each;
      squares += each * each;
    }
    assertThat(Math.abs(sum) / Math.sqrt(variance * iterations)).isLessThan(STANDARD_ERRORS);
    assertThat(Math.abs(squares / iterations / variance - 1) / Math.sqrt(2.0 / iterations))
        .isLessThan(STANDARD_ERRORS);
  }

  @Test
  void stepsRunPastTwoToThe31st() {
    DomainPlan plan = plans(partition(65_536, 256), Counts.NORMAL, 1).get(0);
    long last = plan.step(plan.boundaryUpdates() - 1);
    assertThat(last).isBetween(1L << 31, 1L << 32);
    assertThat(Math.abs(plan.endIndex() - 65_536) / 256.0).isLessThan(STANDARD_ERRORS);
  }
}
