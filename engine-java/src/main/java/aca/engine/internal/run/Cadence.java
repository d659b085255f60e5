package aca.engine.internal.run;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The points at which something recurs: the first that reach each multiple of a span. They depend
 * on nothing but the span and the clock, so a resumed run finds the same ones.
 */
public final class Cadence {
  /** Powers of ten up to this one are exact in a double. */
  private static final int EXACT_DECIMALS = 22;

  private final Clock clock;
  private final boolean inTime;
  private final double stride;

  // The span is digits / divisor, so that three times 0.1 is the 0.3 that a user would type.
  private final double digits;
  private final double divisor;

  Cadence(Clock clock, Span span) {
    this.clock = clock;
    inTime = span.inTime();
    stride = inTime ? span.amount() * clock.rate() : span.amount();
    BigDecimal decimal = new BigDecimal(Digits.real(span.amount())).stripTrailingZeros();
    boolean fraction = decimal.scale() > 0 && decimal.scale() <= EXACT_DECIMALS;
    digits = fraction ? decimal.unscaledValue().doubleValue() : span.amount();
    divisor = fraction ? BigDecimal.TEN.pow(decimal.scale()).doubleValue() : 1;
  }

  /** The first of a span's points after this one; infinite if there is no span. */
  public static double next(@Nullable Cadence cadence, double point) {
    return cadence == null ? Double.POSITIVE_INFINITY : cadence.after(point);
  }

  double after(double point) {
    return stride <= 1 && !clock.continuous() ? point + 1 : point(indexAt(point) + 1);
  }

  /** About how many points come up to this one. */
  public double countUpTo(double point) {
    return Math.floor(point / (clock.continuous() ? stride : Math.max(stride, 1)));
  }

  /** So many spans, in the span's unit. */
  double multiple(double count) {
    return count * digits / divisor;
  }

  double point(long index) {
    double multiple = multiple((double) index);
    return inTime ? clock.reach(multiple) : multiple;
  }

  /** The number of the last multiple that a point has reached. */
  public long indexAt(double point) {
    long index = (long) (point / stride);
    while (point(index + 1) <= point) {
      index++;
    }
    while (point(index) > point) {
      index--;
    }
    return index;
  }
}
