package aca.bench.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FiguresTest {
  @Test
  void aMeanHasTheStandardErrorOfItsValues() {
    Figure mean = new Samples(1, 2, 3, 6).mean();
    assertThat(mean.value()).isEqualTo(3);
    assertThat(mean.error()).isCloseTo(Math.sqrt(14.0 / 3 / 4), within(1e-12));
    assertThat(new Samples(5).mean().error()).isNaN();
  }

  @Test
  void jvmsThatDisagreeWidenTheError() {
    assertThat(new Samples(1, 1, 1, 2, 2, 2, 3, 3, 3).mean().error())
        .isCloseTo(new Samples(1, 2, 3).mean().error(), within(1e-12));
  }

  @Test
  void driftCancelsInAPairedRatio() {
    assertThat(new Samples(2, 4, 8).over(new Samples(1, 2, 4)).mean()).isEqualTo(new Figure(2, 0));
  }

  @Test
  void relativeErrorsOfARatioAddInQuadrature() {
    Figure ratio = new Figure(10, 0.3).over(new Figure(5, 0.2));
    assertThat(ratio.value()).isEqualTo(2);
    assertThat(ratio.error()).isCloseTo(0.1, within(1e-12));
  }

  @Test
  void aVerdictSaysWhenNoiseCouldTurnIt() {
    assertThat(Goal.atLeast(1).verdict(new Figure(1.3, 0.1))).isEqualTo("met");
    assertThat(Goal.atMost(1).verdict(new Figure(1.3, 0.1))).isEqualTo("missed");
    assertThat(Goal.atLeast(1).verdict(new Figure(0.9, 0.1))).isEqualTo("missed, within the noise");
    assertThat(Goal.atMost(1).verdict(new Figure(Double.NaN, 0))).isEqualTo("missed");
  }
}
