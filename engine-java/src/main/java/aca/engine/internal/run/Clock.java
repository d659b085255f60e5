package aca.engine.internal.run;

import aca.common.InputException;

/**
 * Converts between model time and a run's points, which are counted in iterations.
 *
 * @param rate iterations in a unit of time
 * @param continuous whether the run can stop between whole iterations
 */
record Clock(double rate, boolean continuous) {
  static final Clock CONTINUOUS = new Clock(1, true);

  double time(double iteration) {
    return iteration / rate;
  }

  /** The first point that reaches a time. A product that is whole but for rounding is whole. */
  double reach(double time) {
    double exact = time * rate;
    return continuous || exact == 0 ? exact : Math.ceil(exact - 4 * Math.ulp(exact));
  }

  double end(Span span) {
    double end = span.inTime() ? reach(span.amount()) : span.amount();
    if (!(end <= Span.MAX_ITERATIONS) && !continuous) {
      throw new InputException(
          "a time of %s is over 1e15 iterations at this model's rates; try --method events"
              .formatted(Digits.brief(span.amount())));
    }
    return end;
  }

  /** The last point that does not pass a span's end, allowing for rounding. */
  double within(Span span) {
    double exact = span.inTime() ? span.amount() * rate : span.amount();
    return continuous || !span.inTime() ? exact : Math.floor(exact + 4 * Math.ulp(exact));
  }
}
