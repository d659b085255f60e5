package aca.bench.internal.suite;

import aca.reports.internal.Numbers;

/** The bound that a figure should keep to. */
public record Goal(double bound, boolean least) {
  public static Goal atLeast(double bound) {
    return new Goal(bound, true);
  }

  public static Goal atMost(double bound) {
    return new Goal(bound, false);
  }

  /** Says so where the bound is within two standard errors of the figure. */
  public String verdict(Figure figure) {
    double margin = least ? figure.value() - bound : bound - figure.value();
    String verdict = margin >= 0 ? "met" : "missed";
    return Math.abs(margin) < 2 * figure.error() ? verdict + ", within the noise" : verdict;
  }

  @Override
  public String toString() {
    return (least ? "at least " : "at most ") + Numbers.brief(bound);
  }
}
