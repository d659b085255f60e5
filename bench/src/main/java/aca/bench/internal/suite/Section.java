package aca.bench.internal.suite;

import aca.reports.internal.Plot;

/** A suite's part of the page, in the order of the calls. Every figure also goes to the CSV. */
public interface Section {
  /** A paragraph of Markdown: what was measured, and how. */
  void text(String markdown);

  /** One figure. Several in a row make a table. The unit may be empty. */
  void figure(String name, Figure figure, String unit);

  /**
   * A figure for the page's table of targets; its name must make sense there, and give its unit.
   */
  void target(String name, Figure figure, Goal goal);

  /** Starts a table. A column's heading gives its unit. */
  Table table(String... headings);

  /** A picture, stored as {@code SUITE-name.png}. */
  void plot(String name, Plot plot);

  /** Says what was not measured here, and why. */
  void missing(String what, String why);

  /** Rows of text, numbers and figures. */
  interface Table {
    /** The CSV names a {@link Figure} by its column and the row's leading other cells. */
    void row(Object... cells);
  }
}
