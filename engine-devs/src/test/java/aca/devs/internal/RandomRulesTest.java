package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aca.devs.internal.model.Model;
import aca.devs.internal.run.Settings;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomRulesTest extends ModelCase {
  private static final int CELLS = 10_000;
  private static final double STANDARD_ERRORS = 4.5;

  private Model drawing(int cells, String expression) {
    return read(row(cells, "", "rule : { " + expression + " } 1 { t }"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          random | 0.5 | 0.0833333
          randomSign + random | 0.5 | 1.0833333
          randInt(2) | 1 | 0.5
          uniform(-1, 5) | 2 | 3
          normal(3, 2) | 3 | 4
          exponential(2) | 2 | 4
          poisson(3) | 3 | 3
          poisson(500) | 500 | 500
          binomial(10, 0.25) | 2.5 | 1.875
          binomial(1000, 0.25) | 250 | 187.5
          chi(3) | 3 | 6
          beta(2, 3) | 0.4 | 0.04
          gamma(2, 0.5) | 0.25 | 0.125
          f(4, 20) | 1.111111 | 0.848765
          """)
  void aDistributionHasItsMeanAndVariance(String law, double mean, double variance) {
    double[] draws = Run.of(drawing(CELLS, law), 1).values();
    assertMean(draws, mean);
    assertMean(Arrays.stream(draws).map(x -> (x - mean) * (x - mean)).toArray(), variance);
  }

  private static void assertMean(double[] sample, double expected) {
    double mean = Arrays.stream(sample).sum() / CELLS;
    double spread = Arrays.stream(sample).map(x -> (x - mean) * (x - mean)).sum() / (CELLS - 1);
    assertThat(mean).isCloseTo(expected, within(STANDARD_ERRORS * Math.sqrt(spread / CELLS)));
  }

  @Test
  void aParameterOutOfRangeGivesTheUndefinedValue() {
    for (String law : new String[] {"uniform(2, 1)", "normal(0, -1)", "poisson(?)", "chi(0)"}) {
      assertThat(Run.of(drawing(1, law), 1).state()).as(law).isEqualTo("?");
    }
  }

  @Test
  void theSeedAloneChoosesTheNumbers() {
    Model model = drawing(50, "(0,0) + normal(0, 1)");
    Run run = Run.of(model, 20);
    Run.shared(model, 20, 2, 3).assertSameAs(run);
    assertThat(Run.of(model, 20, new Settings(2, 0, 1), 1).state()).isNotEqualTo(run.state());
  }
}
