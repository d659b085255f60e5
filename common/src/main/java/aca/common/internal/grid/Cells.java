package aca.common.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Splits a line at whichever separator it uses. */
final class Cells {
  private static final char SPACES = ' ';

  private Cells() {}

  /** The cells, less any empty ones at the end. */
  static List<String> split(String line) {
    char separator = separator(line);
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at < line.length()) {
      while (at < line.length() && isSpace(line.charAt(at)) && !isTab(line, at, separator)) {
        at++;
      }
      int start = at;
      if (at < line.length() && line.charAt(at) == '"') {
        at = Math.max(at, line.indexOf('"', at + 1));
      }
      while (at < line.length()
          && !(separator == SPACES ? isSpace(line.charAt(at)) : line.charAt(at) == separator)) {
        at++;
      }
      cells.add(unquote(trim(line, start, at++)));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Beside semicolons, bars or tabs, a comma within a cell is a decimal one. */
  private static char separator(String line) {
    if (unquoted(line, ';')) {
      return ';';
    } else if (unquoted(line, '|')) {
      return '|';
    } else if (!unquoted(line, ',') || hasSpacedDecimals(line)) {
      return SPACES;
    }
    return line.strip().indexOf('\t') >= 0 && !line.contains(",\t") ? '\t' : ',';
  }

  /** As in {@code 12,5 7 8,25}, which map programs write where the comma marks decimals. */
  private static boolean hasSpacedDecimals(String line) {
    String[] words = line.strip().split(" ", -1);
    return words.length > 1
        && Arrays.stream(words)
            .filter(word -> word.contains(","))
            .allMatch(
                word -> GridRow.isNumber(word) && !word.startsWith(",") && !word.endsWith(","));
  }

  private static boolean unquoted(String line, char wanted) {
    if (line.indexOf(wanted) < 0) {
      return false;
    }
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      quoted ^= line.charAt(i) == '"';
      if (!quoted && line.charAt(i) == wanted) {
        return true;
      }
    }
    return false;
  }

  private static boolean isTab(String line, int at, char separator) {
    return separator == '\t' && line.charAt(at) == '\t';
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == 0x200B));
  }

  private static String trim(String text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static String unquote(String cell) {
    int last = cell.length() - 1;
    boolean quoted =
        last > 0
            && cell.charAt(0) == cell.charAt(last)
            && (cell.charAt(0) == '"' || cell.charAt(0) == '\'');
    return quoted ? trim(cell, 1, last) : cell;
  }
}
