package aca.engine.internal.plan;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Pearson's test of a sample against a distribution on 0, 1, 2 and so on. */
final class Fit {
  private static final double FEWEST_EXPECTED = 20;

  private Fit() {}

  /**
   * How many standard errors the statistic lies above what a true fit gives on average.
   *
   * @param upTo the chance of a value or less
   */
  static double standardErrors(int[] sample, IntToDoubleFunction upTo) {
    int[] sorted = sample.clone();
    Arrays.sort(sorted);
    double sum = 0;
    int bins = 0;
    double chanceBefore = 0;
    for (int value = 0, taken = 0; chanceBefore < 1; value++) {
      double chance = upTo.applyAsDouble(value);
      boolean last = (1 - chance) * sorted.length < FEWEST_EXPECTED;
      double expected = ((last ? 1 : chance) - chanceBefore) * sorted.length;
      if (last || expected >= FEWEST_EXPECTED) {
        int first = taken;
        while (taken < sorted.length && (last || sorted[taken] <= value)) {
          taken++;
        }
        sum += Math.pow(taken - first - expected, 2) / expected;
        bins++;
        chanceBefore = last ? 1 : chance;
      }
    }
    // Wilson and Hilferty's cube root, which is near normal even for few bins.
    double variance = 2.0 / (9 * (bins - 1));
    return (Math.cbrt(sum / (bins - 1)) - 1 + variance) / Math.sqrt(variance);
  }
}
