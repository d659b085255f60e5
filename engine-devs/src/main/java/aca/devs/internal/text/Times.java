package aca.devs.internal.text;

import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** CD++'s way to write a number of milliseconds: hh:mm:ss:ms. */
public final class Times {
  /** CD++ 4 adds a fraction of a millisecond, which is accepted where it is zero. */
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,9}):(\\d{1,9}):(\\d{1,9})(?::(\\d{1,9})(?::0+)?)?");

  private Times() {}

  public static OptionalLong parse(String text) {
    Matcher fields = TIME.matcher(text);
    if (!fields.matches()) {
      return OptionalLong.empty();
    }
    long seconds = 0;
    for (int field = 1; field <= 3; field++) {
      seconds = 60 * seconds + Long.parseLong(fields.group(field));
    }
    String millis = fields.group(4);
    return OptionalLong.of(1000 * seconds + (millis == null ? 0 : Long.parseLong(millis)));
  }

  public static String format(long millis) {
    return padded(millis / 3_600_000, 2)
        + ":"
        + padded(millis / 60_000 % 60, 2)
        + ":"
        + padded(millis / 1000 % 60, 2)
        + ":"
        + padded(millis % 1000, 3);
  }

  private static String padded(long number, int digits) {
    String text = Long.toString(number);
    return text.length() >= digits ? text : "0".repeat(digits - text.length()) + text;
  }
}
