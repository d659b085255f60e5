package aca.engine.internal.files;

import aca.common.InputException;
import aca.common.internal.grid.GridRow;
import aca.common.internal.grid.TextLines;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what SPPARKS's {@code read_sites} reads, and the last snapshot of its text dumps. SPPARKS
 * counts sites and their values from 1.
 */
final class SpparksFile {
  private static final int HEADER_LINES = 64;
  private static final Pattern SIGN =
      Pattern.compile("(?i)\\s*+(ITEM: TIMESTEP|Values|\\d++\\s++sites)\\s*+(#.*)?");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Set<String> SECTIONS = Set.of("sites", "neighbors", "values");
  private static final List<String> STATE_COLUMNS = List.of("site", "type", "i1");
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final List<String> BOUNDS = List.of("xhi", "yhi", "zhi");

  private final Path file;
  private final TextLines lines;
  private final int states;

  private SpparksFile(Path file, TextLines lines, int states) {
    this.file = file;
    this.lines = lines;
    this.states = states;
  }

  /** It takes two signs or a dump's, since a grid's title may well be "64 sites". */
  static boolean recognises(Path file) {
    try (TextLines lines = new TextLines(file)) {
      int signs = 0;
      for (String line = lines.next();
          line != null && lines.line() < HEADER_LINES;
          line = lines.next()) {
        if (line.contains("ITEM:") || line.contains("xlo xhi") || line.contains(" dimension")) {
          signs += line.contains("TIMESTEP") ? 2 : 1;
        } else if (SIGN.matcher(line).matches()) {
          signs++;
        }
      }
      return signs > 1;
    }
  }

  static StateArray read(Path file, int states, Consumer<String> notices) {
    try (TextLines lines = new TextLines(file)) {
      SpparksFile reader = new SpparksFile(file, lines, states);
      // The first line of a sites file is its title, whatever it says.
      boolean dump = String.valueOf(lines.next()).contains("ITEM:");
      return (dump ? reader.dump(notices) : reader.sites()).arrange(notices);
    }
  }

  private SiteTable sites() {
    SiteTable table = new SiteTable(file, states);
    List<String> columns = List.of("id", "site");
    GridRow row = next();
    for (; row != null && !isSection(row); row = next()) {
      String keyword = row.text(row.size() - 1);
      if (keyword.equals("sites")) {
        table.expect(row);
      } else if (keyword.equals("values")) {
        columns = row.cells().subList(0, row.size() - 1);
      } else if (BOUNDS.contains(keyword) && row.size() == 4) {
        table.bounds(BOUNDS.indexOf(keyword), row);
      } else if (GridRow.isNumber(keyword)) {
        throw row.error("expected a header line, or the section Sites, Neighbors or Values");
      }
    }
    String section = "";
    int stateColumn = stateColumn(columns);
    for (; row != null; row = next()) {
      if (isSection(row)) {
        section = row.text(0);
      } else if (section.equals("sites")) {
        table.place(atLeast(4, row), 0, new int[] {1, 2, 3});
      } else if (section.equals("values")) {
        table.value(atLeast(columns.size(), row), 0, stateColumn);
      }
    }
    return table;
  }

  private SiteTable dump(Consumer<String> notices) {
    SiteTable table = new SiteTable(file, states);
    int snapshots = 0;
    String item = "";
    int linesOfItem = 0;
    List<String> columns = List.of();
    int stateColumn = 0;
    int[] axes = {};
    for (GridRow row = next(); row != null; row = next()) {
      if (row.text(0).equals("item:")) {
        item = atLeast(2, row).text(1);
        linesOfItem = 0;
        if (item.equals("atoms")) {
          columns = row.cells().subList(2, row.size());
          stateColumn = stateColumn(columns);
          axes = AXES.stream().mapToInt(columns::indexOf).toArray();
        }
      } else if (item.equals("number")) {
        table = new SiteTable(file, states);
        table.expect(row);
        snapshots++;
      } else if (item.equals("box") && linesOfItem < AXES.size()) {
        table.bounds(linesOfItem++, atLeast(2, row));
      } else if (item.equals("atoms")) {
        table.value(atLeast(columns.size(), row), columns.indexOf("id"), stateColumn);
        if (axes[0] >= 0 && axes[1] >= 0 && axes[2] >= 0) {
          table.place(row, columns.indexOf("id"), axes);
        }
      }
    }
    if (snapshots > 1) {
      notices.accept("the last of its " + snapshots + " snapshots is read");
    }
    return table;
  }

  private int stateColumn(List<String> columns) {
    return STATE_COLUMNS.stream()
        .map(columns::indexOf)
        .filter(column -> column >= 0 && columns.contains("id"))
        .findFirst()
        .orElseThrow(
            () -> new InputException(file + " needs the columns id, and site, type or i1"));
  }

  private static boolean isSection(GridRow row) {
    return row.size() == 1 && SECTIONS.contains(row.text(0));
  }

  private static GridRow atLeast(int words, GridRow row) {
    if (row.size() < words) {
      throw row.error("expected " + words + " entries, not " + row.size());
    }
    return row;
  }

  /** The words, in lower case, of the next line that has any. */
  private @Nullable GridRow next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      int comment = line.indexOf('#');
      String text = (comment < 0 ? line : line.substring(0, comment)).strip();
      if (!text.isEmpty()) {
        return new GridRow(
            file, lines.line(), List.of(SPACES.split(text.toLowerCase(Locale.ROOT))));
      }
    }
    return null;
  }
}
