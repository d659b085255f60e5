package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aca.common.testing.Needs;
import aca.devs.internal.model.Model;
import aca.devs.internal.run.Parallelism;
import aca.devs.internal.run.Settings;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExamplesTest extends ModelCase {
  private static Model example(String name) {
    return Model.read(Needs.root().resolve("examples/celldevs").resolve(name), null);
  }

  @Test
  void heatDiffusesAlikeOnThreadsAndRanksAndAQuantumSavesWork() {
    Model model = example("heat.ma");
    Run exact = Run.of(model, 120_000);
    Run.shared(model, 120_000, 2, 2).assertSameAs(exact);
    assertThat(Arrays.stream(exact.values()).min().orElseThrow()).isBetween(-10.0, 23.9);

    Run coarse = Run.of(model, 120_000, new Settings(1, 0.1, 1), 1);
    Run.of(model, 120_000, new Settings(1, 0.1, 2, 0, true), 2).assertSameAs(coarse);
    assertThat(coarse.result().evaluations()).isLessThan(exact.result().evaluations());
    double[] one = exact.values();
    double[] other = coarse.values();
    assertThat(IntStream.range(0, one.length).mapToDouble(i -> Math.abs(one[i] - other[i])).sum())
        .isBetween(1e-9, 0.1 * one.length);
  }

  /**
   * Each copy solves a Poisson number of jobs, of mean 6 a minute; 4 standard errors are allowed.
   */
  @Test
  void theCopiesOfGptSolveAsManyJobsAsArrive() {
    Model model = example("gpt.ma");
    Run run = Run.of(model, 3_600_000);
    double[] rates =
        run.outputs().stream()
            .filter(row -> row.startsWith("3600000 throughput="))
            .mapToDouble(row -> Double.parseDouble(row.substring(row.indexOf('=') + 1)))
            .toArray();
    assertThat(rates).hasSize(48);
    assertThat(Arrays.stream(rates).sum() / 48).isCloseTo(6, within(4 * Math.sqrt(6.0 / 60 / 48)));
  }

  @Test
  void theCopiesOfGptRunAlikeOnThreadsAndRanks() {
    Model model = example("gpt.ma");
    Run.of(model, 600_000, new Settings(1, 0, 5), 1).assertSameAs(Run.of(model, 600_000));
    Run.shared(model, 20_000, 2, 5).assertSameAs(Run.of(model, 20_000));
  }

  @Test
  void parallelismIsOneForEvenWorkAndAHalfWhenOneOfTwoPartsHasItAll() {
    String rules = "rule : { (0,0) + 1 } 1 { cellPos(1) = 0 }  rule : 0 1 { t }";
    Parallelism measure = Run.shared(read(row(8, "", rules)), 2, 2, 1).result().parallelism();
    assertThat(measure.overTime())
        .containsExactly(
            new Parallelism.Stretch(0, 8, 1),
            new Parallelism.Stretch(1, 2, 0.5),
            new Parallelism.Stretch(2, 2, 0.5));
    assertThat(measure.overall()).isEqualTo(12.0 / 16);
  }

  @Test
  void parallelismOverALongRunKeepsEveryTransition() {
    Run run = Run.of(read(row(3, "", "rule : { (0,0) + 1 } 1 { t }")), 1000);
    assertThat(run.result().parallelism().overTime()).hasSizeBetween(100, 200);
    assertThat(run.result().parallelism().overTime().stream().mapToLong(s -> s.transitions()).sum())
        .isEqualTo(3003);
  }
}
