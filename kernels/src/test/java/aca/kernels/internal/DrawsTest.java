package aca.kernels.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DrawsTest {
  private static final int DRAWS = 100_000;
  private static final Stream STREAM = Stream.of(7, Purpose.UPDATES, 0, 0);

  @Test
  void aProbabilityBelowOneDigitIsNotZero() {
    // Given a first digit of 0, which has a chance of 2^-30, a quarter of draws are below 2^-32.
    long below =
        IntStream.range(0, DRAWS)
            .filter(index -> Draws.below(0x1p-32, 0, STREAM, index, Draws.U))
            .count();
    assertThat(standardErrors(below, 0.25)).isBetween(-4.0, 4.0);
  }

  @Test
  void zeroNeverHappensAndOneAlways() {
    assertThat(Draws.below(0, 0, STREAM, 0, Draws.U)).isFalse();
    assertThat(Draws.below(1, Draws.DIGIT_MASK, STREAM, 0, Draws.U)).isTrue();
  }

  @Test
  void theTracedNumberIsTheOneThatIsCompared() {
    for (int index = 0; index < 1000; index++) {
      double u = Draws.u(STREAM, index);
      int first = Draws.digit(STREAM.word(index));
      assertThat(Draws.below(u, first, STREAM, index, Draws.U)).isFalse();
      assertThat(Draws.below(u + 0x1p-53, first, STREAM, index, Draws.U)).isTrue();
    }
  }

  @Test
  void sitesAreEvenWhereMultiplyingAloneWouldFavourSome() {
    // Without rejection, only a quarter of the draws would land on every third site.
    long thirds =
        IntStream.range(0, DRAWS).filter(i -> Draws.site(STREAM, i, 3 << 29) % 3 == 2).count();
    assertThat(standardErrors(thirds, 1.0 / 3)).isBetween(-4.0, 4.0);
  }

  private static double standardErrors(long count, double chance) {
    return (count - DRAWS * chance) / Math.sqrt(DRAWS * chance * (1 - chance));
  }
}
