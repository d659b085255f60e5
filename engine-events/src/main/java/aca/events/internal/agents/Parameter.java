package aca.events.internal.agents;

import aca.common.InputException;
import java.math.BigDecimal;

/** A parameter of an agent model, with its default and its range, ends included. */
public record Parameter(String name, double standard, double least, double most) {
  private static final double SHORTEST = 1e-6;
  private static final double LARGEST = 1e9;

  static Parameter share(String name, double standard) {
    return new Parameter(name, standard, 0, 1);
  }

  /** A rate, or a time that may be zero. */
  static Parameter amount(String name, double standard) {
    return new Parameter(name, standard, 0, LARGEST);
  }

  /** A time between events, which would never end if it were zero. */
  static Parameter period(String name, double standard) {
    return new Parameter(name, standard, SHORTEST, LARGEST);
  }

  double checked(double value) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          "parameter %s must be from %s to %s, not %s"
              .formatted(name, plain(least), plain(most), value));
    }
    return value;
  }

  private static String plain(double bound) {
    return BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
  }
}
