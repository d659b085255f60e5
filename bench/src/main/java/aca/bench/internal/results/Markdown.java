package aca.bench.internal.results;

import aca.bench.internal.suite.Figure;
import aca.reports.internal.Numbers;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tables and plain text in Markdown. */
final class Markdown {
  private Markdown() {}

  /** Text that stays text, on one line. */
  static String plain(String text) {
    return text.replaceAll("\\p{Cntrl}+", " ").replaceAll("[\\\\|<*`\\[]", "\\\\$0");
  }

  /** Starts a table, after an empty line. */
  static String heading(String... names) {
    return "\n" + row((Object[]) names) + "|---".repeat(names.length) + "|\n";
  }

  static String row(Object... cells) {
    return Stream.of(cells)
        .map(cell -> plain(cell(cell)))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  static String cell(Object cell) {
    if (cell instanceof Figure figure && Double.isNaN(figure.error())) {
      return figure + " (measured once)";
    }
    return cell instanceof Double number ? Numbers.brief(number, 4) : cell.toString();
  }
}
