package aca.engine.internal.run;

import aca.common.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Parameters that follow model time. Each is held at its midpoint value over a step, and an
 * iteration belongs to the step in which it starts.
 */
final class Schedules {
  /** Each step costs two compilations of the model. */
  static final long MAX_STEPS = 1_000_000;

  /** So many steps may raise R, and so shorten a run of given iterations, before it is judged. */
  private static final long TRIAL_STEPS = 10_000;

  private final Map<String, Double> fixed;
  private final Map<String, DoubleUnaryOperator> functions;
  private final Span step;
  private final Cadence times;

  Schedules(Map<String, Double> fixed, Map<String, DoubleUnaryOperator> functions, double step) {
    this.fixed = fixed;
    this.functions = functions;
    this.step = new Span(step, true);
    times = new Cadence(Clock.CONTINUOUS, this.step);
  }

  List<String> names() {
    return List.copyOf(functions.keySet());
  }

  Cadence steps(Clock clock) {
    return new Cadence(clock, step);
  }

  /** The step that holds just before a point, or the first step at the start. */
  long stepBefore(Clock clock, double point) {
    return functions.isEmpty() || point == 0
        ? 0
        : steps(clock).indexAt(clock.continuous() ? Math.nextDown(point) : point - 1);
  }

  /** The parameters that were set, with the scheduled ones at their values for a step. */
  Map<String, Double> at(long index) {
    Map<String, Double> values = new LinkedHashMap<>(fixed);
    double time = times.multiple(index + 0.5);
    functions.forEach(
        (name, function) -> {
          double value = function.applyAsDouble(time);
          if (!Double.isFinite(value)) {
            throw new InputException(
                "the schedule of %s gives %s at t = %s"
                    .formatted(name, Digits.real(value), Digits.brief(time)));
          }
          values.put(name, value);
        });
    return values;
  }

  /** Checks every step of a run, and returns the clock whose R bounds them all. */
  Clock bound(Subject subject, Span length, boolean continuous) {
    Map<String, Double> checked = at(0);
    double rate = subject.rateFor(checked);
    Clock clock = continuous ? Clock.CONTINUOUS : new Clock(rate, false);
    for (long index = 1; !functions.isEmpty(); index++) {
      double time = length.inTime() ? length.amount() : clock.time(length.amount());
      boolean known = length.inTime() || continuous || index > TRIAL_STEPS;
      if (known && time / step.amount() > MAX_STEPS) {
        throw new InputException(
            "the schedule would have over a million steps; raise --schedule-step above "
                + Digits.brief(time / MAX_STEPS));
      }
      if (!isReached(index, length, clock)) {
        break;
      }
      Map<String, Double> values = at(index);
      if (!values.equals(checked)) {
        checked = values;
        rate = Math.max(rate, rateAt(subject, index, values));
        clock = continuous ? clock : new Clock(rate, false);
      }
    }
    return clock;
  }

  private boolean isReached(long index, Span length, Clock clock) {
    double start = times.point(index);
    return (length.inTime() ? start : clock.reach(start)) < length.amount();
  }

  private double rateAt(Subject subject, long index, Map<String, Double> values) {
    try {
      return subject.rateFor(values);
    } catch (InputException e) {
      throw new InputException(
          "at t = %s of the schedule: %s"
              .formatted(Digits.brief(times.multiple(index + 0.5)), e.getMessage()));
    }
  }
}
