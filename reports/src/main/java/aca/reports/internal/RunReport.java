package aca.reports.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code report.html} of one run. */
public final class RunReport extends Report {
  private static final int MOST_PLOTS = 12;
  private static final int MOST_LINES = 8;

  private final Map<String, List<String>> rows = new LinkedHashMap<>();
  private final Map<String, Estimate> means = new HashMap<>();
  private @Nullable Path seriesCsv;
  private double burnInTime;

  /** The command is the one that repeats the run; see {@link #shellLine}. */
  public RunReport(String title, String command) {
    super(title, command);
  }

  /** An observable's value at the end. */
  public void observable(String name, double last) {
    row(name).set(3, Numbers.brief(last));
  }

  /** The error and the autocorrelation time may be NaN. */
  public void mean(String name, Estimate mean, double tau) {
    row(name).set(1, mean.toString());
    row(name).set(2, Numbers.brief(tau, 3));
    means.put(name, mean);
  }

  /** Plots every column of this file against its {@code time}; means start at the burn-in's end. */
  public void series(Path csv, double burnInTime) {
    this.seriesCsv = csv;
    this.burnInTime = burnInTime;
  }

  @Override
  void addResults(Page page) {
    if (!rows.isEmpty()) {
      page.heading("Results")
          .table(
              List.of("observable", "mean \u00b1 error", "\u03c4 (iterations)", "final"),
              List.copyOf(rows.values()));
    }
  }

  @Override
  void addDetails(Page page) {
    if (seriesCsv == null) {
      return;
    }
    ThinnedSeries series = ThinnedSeries.read(seriesCsv);
    if (series.rows().isEmpty()) {
      return;
    }
    page.heading("Series");
    List<String> leftOut = new ArrayList<>();
    int plots = 0;
    for (Map.Entry<String, List<String>> family : families(series.names()).entrySet()) {
      List<String> names = family.getValue();
      int shown = plots++ < MOST_PLOTS ? Math.min(names.size(), MOST_LINES) : 0;
      if (shown > 0) {
        page.plot(plot(series, family.getKey(), names.subList(0, shown)));
      }
      leftOut.addAll(names.subList(shown, names.size()));
    }
    if (series.rows().size() < series.total()) {
      page.paragraph(
          "The plots show %d of the %d samples in series.csv."
              .formatted(series.rows().size(), series.total()));
    }
    if (!leftOut.isEmpty()) {
      page.paragraph("Only in series.csv: " + String.join(", ", leftOut) + ".");
    }
  }

  /** Columns such as {@code coverage.CO} and {@code coverage.O} share a plot. */
  private static Map<String, List<String>> families(List<String> names) {
    Map<String, List<String>> families = new LinkedHashMap<>();
    for (String name : names) {
      if (!name.equals("iteration") && !name.equals("time")) {
        families.computeIfAbsent(name.split("\\.", -1)[0], key -> new ArrayList<>()).add(name);
      }
    }
    return families;
  }

  private static String member(String name) {
    return name.substring(name.indexOf('.') + 1);
  }

  private List<String> row(String name) {
    return rows.computeIfAbsent(name, key -> Arrays.asList(name, "", "", ""));
  }

  private Plot plot(ThinnedSeries series, String family, List<String> names) {
    double[] time = series.column("time");
    Plot plot = new Plot("", "time", names.size() == 1 ? names.get(0) : family);
    for (String name : names) {
      plot.line(names.size() == 1 ? "samples" : member(name), time, series.column(name));
    }
    Estimate mean = names.size() == 1 ? means.get(names.get(0)) : null;
    double end = time[time.length - 1];
    if (mean != null && burnInTime < end) {
      plot.line(
          "mean",
          new double[] {Math.max(burnInTime, time[0]), end},
          new double[] {mean.value(), mean.value()});
    }
    return plot;
  }
}
