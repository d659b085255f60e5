package aca.reports.internal;

/** A value and its standard error, which is NaN where there is none. */
public record Estimate(double value, double error) {
  @Override
  public String toString() {
    return Numbers.withError(value, error);
  }
}
