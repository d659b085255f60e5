package aca.engine.internal.run;

import java.util.List;
import java.util.stream.Collectors;

/** Lines of the CSV files that a run or a scan writes. */
public final class Csv {
  private Csv() {}

  /** A line of names, which come from users' files and must stay text in a spreadsheet. */
  public static String header(List<String> names) {
    return names.stream().map(Csv::text).collect(Collectors.joining(",", "", "\n"));
  }

  private static String text(String name) {
    String inert = name.matches("(?s)[=+\\-@\t\r].*") ? "'" + name : name;
    return inert.matches("[^,\"\r\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }

  /** Adds a line of a series. */
  public static void sample(StringBuilder to, double iteration, double time, double[] values) {
    to.append(Digits.brief(iteration)).append(',').append(Digits.real(time));
    for (double value : values) {
      to.append(',').append(Digits.real(value));
    }
    to.append('\n');
  }
}
