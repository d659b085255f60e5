package aca.bench.internal.suite;

import aca.reports.internal.Numbers;

/**
 * A value and its standard error: 0 for a count, and NaN where it is unknown. Arithmetic takes the
 * errors to be independent.
 */
public record Figure(double value, double error) {
  public static Figure counted(double value) {
    return new Figure(value, 0);
  }

  public static Figure counted(long value) {
    return counted((double) value);
  }

  public Figure times(double factor) {
    return new Figure(value * factor, error * Math.abs(factor));
  }

  public Figure times(Figure other) {
    return new Figure(value * other.value, Math.hypot(error * other.value, value * other.error));
  }

  public Figure over(Figure other) {
    return times(other.inverse());
  }

  public Figure inverse() {
    return new Figure(1 / value, error / (value * value));
  }

  public Figure plus(Figure other) {
    return new Figure(value + other.value, Math.hypot(error, other.error));
  }

  @Override
  public String toString() {
    if (error > 0) {
      return Numbers.withError(value, error);
    }
    return value == (long) value ? Long.toString((long) value) : Numbers.brief(value, 3);
  }
}
