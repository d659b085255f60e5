package aca.engine.internal.model.expression;

import aca.common.InputException;

/**
 * Where the user wrote something.
 *
 * @param label a file and line, such as "zgb.toml:12", or an option's name
 */
public record Place(String label) {
  private static final int LONGEST_QUOTE = 60;

  public InputException error(String cause) {
    return new InputException(say(cause));
  }

  /** A one-line message about this place. */
  public String say(String message) {
    return (label + ": " + message).replaceAll("[\\p{Cntrl}\\x85\\u2028\\u2029]+", " ");
  }

  /** Users' text as a message shows it. */
  public static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** A number as a message shows it. */
  public static String show(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }
}
