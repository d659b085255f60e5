package aca.devs.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Cell values as CD++ prints them. */
public final class Values {
  private static final int DECIMALS = 5;
  private static final int SCALE = 100_000;

  private Values() {}

  /** With five decimals, rounded as C's printf does; no minus zero; {@code ?} if undefined. */
  public static String format(double value) {
    return append(new StringBuilder(), value).toString();
  }

  /** As {@link #format}, and for most values without leaving garbage. */
  public static StringBuilder append(StringBuilder text, double value) {
    if (Double.isNaN(value)) {
      return text.append('?');
    }
    double scaled = Math.abs(value) * SCALE;
    long units = Math.round(scaled);
    // The product is itself rounded, which matters only next to a half.
    if (scaled > 1e12 || Math.abs(scaled - (double) units) > 0.499) {
      double finite = Math.max(-Double.MAX_VALUE, Math.min(value, Double.MAX_VALUE));
      return text.append(
          new BigDecimal(finite).setScale(DECIMALS, RoundingMode.HALF_EVEN).toPlainString());
    }
    text.append(value < 0 && units > 0 ? "-" : "").append(units / SCALE);
    // The leading 1 keeps the zeros of the fraction, and gives way to the point.
    text.append(SCALE + units % SCALE).setCharAt(text.length() - DECIMALS - 1, '.');
    return text;
  }

  /** The same without trailing zeros. */
  public static String brief(double value) {
    return Math.abs(value) >= 1e15
        ? Double.toString(value)
        : format(value).replaceFirst("\\.?0+$", "");
  }
}
