package aca.common.internal.grid;

import aca.common.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One line of a grid that is not blank.
 *
 * @param line its number in the file, from 1
 * @param cells without quotes or surrounding spaces; the last is not empty
 */
public record GridRow(Path file, long line, List<String> cells) {
  private static final int LONGEST_SHOWN = 40;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++[.,]?+\\d*+|[.,]\\d++)([eEdD][-+]?+\\d++)?+");
  private static final Pattern THOUSANDS_OR_DECIMAL = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  public int size() {
    return cells.size();
  }

  public String text(int column) {
    return cells.get(column);
  }

  /** A cell as a finite number, with a decimal point or comma. */
  public double number(int column) {
    String cell = text(column);
    double value = parse(cell);
    if (Double.isNaN(value)) {
      throw error(column, cell.isEmpty() ? "the cell is empty" : shown(cell) + " is not a number");
    }
    if (cell.indexOf(',') >= 0 && THOUSANDS_OR_DECIMAL.matcher(cell).matches()) {
      throw error(
          column, "the comma in " + shown(cell) + " may mark decimals or thousands; use a point");
    }
    return value;
  }

  /** Whether the cells from a column on are 0, 1, 2 and so on, or 1, 2, 3, as in a header. */
  public boolean countsUp(int from) {
    int start = text(from).equals("1") ? 1 : 0;
    return IntStream.range(from, size())
        .allMatch(column -> text(column).equals(String.valueOf(start + column - from)));
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell));
  }

  /** The finite number that a cell spells, or NaN. */
  public static double parse(String cell) {
    if (cell.length() == 1 && cell.charAt(0) >= '0' && cell.charAt(0) <= '9') {
      return cell.charAt(0) - '0';
    }
    String plain = cell.replace('\u2212', '-');
    if (!NUMBER.matcher(plain).matches()) {
      return Double.NaN;
    }
    double value = Double.parseDouble(plain.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** A user's text in quotes, cut to fit a message. */
  public static String shown(String text) {
    return "'"
        + (text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text)
        + "'";
  }

  public InputException error(String cause) {
    return InputException.at(file, line, cause);
  }

  /** An error at a column, counted from 0 here and from 1 in the message. */
  public InputException error(int column, String cause) {
    return error("column " + (column + 1) + ": " + cause);
  }
}
