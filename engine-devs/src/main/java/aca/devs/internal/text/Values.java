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
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "?" : format(Math.copySign(Double.MAX_VALUE, value));
    }
    double scaled = Math.abs(value) * SCALE;
    long units = Math.round(scaled);
    // The product is itself rounded, which matters only next to a half.
    if (scaled > 1e12 || Math.abs(scaled - (double) units) > 0.499) {
      return new BigDecimal(value).setScale(DECIMALS, RoundingMode.HALF_EVEN).toPlainString();
    }
    String sign = value < 0 && units > 0 ? "-" : "";
    return sign + units / SCALE + "." + Times.padded(units % SCALE, DECIMALS);
  }

  /** The same without trailing zeros. */
  public static String brief(double value) {
    return Math.abs(value) >= 1e15
        ? Double.toString(value)
        : format(value).replaceFirst("\\.?0+$", "");
  }
}
