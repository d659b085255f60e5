package aca.cli.internal;

import aca.engine.Estimate;
import aca.engine.internal.run.Digits;
import aca.engine.internal.run.Outcome;
import aca.engine.internal.scan.Crossing;
import aca.engine.internal.scan.Row;
import aca.engine.internal.scan.ScanResult;
import aca.engine.internal.spi.Facts;
import aca.reports.internal.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The short tables that runs and scans print for a person. The JSON has everything. */
final class Tables {
  private static final int MOST_COVERAGES = 12;
  private static final int MOST_SCAN_COLUMNS = 6;
  private static final String COVERAGE = "coverage.";

  private Tables() {}

  static String of(Outcome run) {
    StringBuilder text = new StringBuilder(run.course().name());
    text.append(' ').append(run.course().recipe().trajectory().size());
    run.parameters()
        .forEach((name, value) -> text.append(", " + name + "=" + Numbers.brief(value)));
    text.append(", seed ").append(run.seed()).append('\n');
    text.append(
        "%s iterations (time %s) on %s\n%d updates in %.3g s, %.3g a second\ndigest %s\n\n"
            .formatted(
                Digits.brief(run.iterations()),
                Numbers.brief(run.time()),
                hardware(run),
                run.updates(),
                run.seconds(),
                run.updatesPerSecond(),
                run.digest()));
    Set<String> names = new LinkedHashSet<>(run.finals().keySet());
    names.addAll(run.means().keySet());
    boolean many = run.course().states().size() > MOST_COVERAGES;
    names.removeIf(name -> many && name.startsWith(COVERAGE));
    List<List<String>> rows = new ArrayList<>(List.of(List.of("", "final", "mean", "tau")));
    for (String name : names) {
      Double last = run.finals().get(name);
      Estimate mean = run.means().get(name);
      rows.add(
          List.of(
              name,
              last == null ? "" : Numbers.brief(last),
              mean == null ? "" : Numbers.withError(mean.value(), mean.error()),
              mean == null || !(mean.error() > 0) ? "" : Numbers.brief(threeDigits(mean.tau()))));
    }
    return text + aligned(rows) + (many ? "\n(--json has each state's coverage)" : "");
  }

  static String hardware(Outcome run) {
    Facts facts = run.facts();
    return facts.backend()
        + (facts.device() == null ? "" : " (" + facts.device() + ")")
        + (facts.threads() == 1 ? ", 1 thread" : ", " + facts.threads() + " threads")
        + (run.ranks() == 1 ? "" : " on each of " + run.ranks() + " ranks");
  }

  static String of(Crossing crossing) {
    return "Binder cumulants of sizes %s and %s cross at %s = %s"
        .formatted(
            crossing.smaller(),
            crossing.larger(),
            crossing.parameter(),
            Numbers.withError(crossing.value(), crossing.error()));
  }

  private static double threeDigits(double value) {
    return Double.parseDouble(String.format(Locale.ROOT, "%.2e", value));
  }

  static String of(ScanResult scan, Path folder) {
    List<String> own =
        scan.names().stream()
            .filter(n -> !n.startsWith(COVERAGE) && !n.startsWith("rate."))
            .toList();
    List<String> names =
        (own.isEmpty() ? scan.names() : own).stream().limit(MOST_SCAN_COLUMNS).toList();
    List<String> header = new ArrayList<>(scan.definition().vary().keySet());
    header.add("size");
    header.addAll(names);
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (Row row : scan.rows()) {
      List<String> cells = new ArrayList<>();
      for (Map.Entry<String, Double> value : row.point().values().entrySet()) {
        cells.add(Digits.brief(value.getValue()));
      }
      cells.add(row.point().size());
      names.forEach(name -> cells.add(Numbers.withError(row.value(name), row.error(name))));
      rows.add(cells);
    }
    StringBuilder text = new StringBuilder(aligned(rows)).append("\n\n");
    scan.crossings().forEach(crossing -> text.append(of(crossing)).append('\n'));
    return text
        + "seed "
        + scan.definition().seed()
        + "; all columns are in "
        + folder.resolve("scan.csv");
  }

  static String aligned(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    return rows.stream().map(row -> line(row, widths)).collect(Collectors.joining("\n"));
  }

  private static String line(List<String> row, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      line.append(row.get(i)).append(" ".repeat(widths[i] + 2 - row.get(i).length()));
    }
    return line.toString().stripTrailing();
  }
}
