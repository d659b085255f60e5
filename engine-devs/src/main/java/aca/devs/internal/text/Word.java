package aca.devs.internal.text;

import aca.common.InputException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A run of characters, and where it stands.
 *
 * @param text in lower case, as the language sees it
 * @param typed as in the file
 */
public record Word(String text, String typed, Place place) {
  public static final Pattern BLANKS = Pattern.compile("\\s+");

  private static final int LONGEST_QUOTED = 60;
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[-+]?\\d++)?)[;,]?");

  public Word(String typed, Place place) {
    this(typed.toLowerCase(Locale.ROOT), typed, place);
  }

  public boolean is(String other) {
    return text.equals(other);
  }

  /** The word for a message. */
  public String quoted() {
    return "'"
        + (typed.length() > LONGEST_QUOTED ? typed.substring(0, LONGEST_QUOTED) + "..." : typed)
        + "'";
  }

  public InputException error(String cause) {
    return place.error(cause);
  }

  /** A cell's value: a number rounded to 32 bits as CD++ does, or NaN for {@code ?}. */
  public double value() {
    if (is("?")) {
      return Double.NaN;
    } else if (text.startsWith("[")) {
      throw error("tuple values such as " + quoted() + " are not supported");
    }
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      throw error(
          "expected a number or ?, not "
              + quoted()
              + (text.contains(",") ? "; decimals take a point" : ""));
    }
    double value = Float.parseFloat(number.group(1));
    return Double.isInfinite(value) ? Math.copySign(Double.MAX_VALUE, value) : value;
  }

  public int integer() {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw error("expected a whole number of at most nine digits, not " + quoted());
    }
  }

  /** A time in milliseconds. */
  public long time() {
    return Times.parse(text)
        .orElseThrow(() -> error("expected a time as hh:mm:ss:ms, not " + quoted()));
  }

  /** The whole numbers between the first pair of round brackets; text around them is ignored. */
  public int[] tuple() {
    int open = text.indexOf('(');
    int close = text.indexOf(')', open + 1);
    if (open < 0 || close < 0) {
      throw error("expected coordinates such as (0,1), not " + quoted());
    }
    String[] parts = text.substring(open + 1, close).split(",", -1);
    int[] tuple = new int[parts.length];
    for (int i = 0; i < tuple.length; i++) {
      tuple[i] = new Word(parts[i].strip(), place).integer();
    }
    return tuple;
  }
}
