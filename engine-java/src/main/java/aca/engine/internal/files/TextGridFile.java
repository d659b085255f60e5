package aca.engine.internal.files;

import aca.common.internal.grid.GridReader;
import aca.common.internal.grid.GridRow;
import aca.engine.internal.files.StateArray.Layout;
import aca.engine.internal.state.StateSource;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads a text or CSV grid of states' numbers or names. */
final class TextGridFile {
  static final int MAX_SITES = 1 << 29;

  private TextGridFile() {}

  static StateArray read(Path file, StateValues values, Consumer<String> notices) {
    try (GridReader grid = new GridReader(file, values::isValue)) {
      ByteArrayOutputStream states = new ByteArrayOutputStream();
      byte[] buffer = new byte[grid.columns()];
      long lastLine = 0;
      for (GridRow row = grid.next(); row != null; row = grid.next()) {
        if (grid.rows() * grid.columns() > MAX_SITES) {
          throw row.error("a text grid may have " + MAX_SITES + " sites at most; use .npy");
        }
        for (int column = 0; column < buffer.length; column++) {
          int state = values.of(row.text(column));
          if (state == StateValues.NONE) {
            throw row.error(
                "row %d, column %d: %s%s"
                    .formatted(
                        grid.rows(),
                        column + 1,
                        values.complaint(row.text(column)),
                        advice(grid, row)));
          }
          buffer[column] = (byte) state;
        }
        states.writeBytes(buffer);
        lastLine = row.line();
      }
      List<GridRow> titles = grid.titles();
      if (!titles.isEmpty()) {
        notices.accept(
            "the text down to line %d is taken as a title"
                .formatted(titles.get(titles.size() - 1).line()));
      }
      return new StateArray(
          List.of((long) grid.columns(), grid.rows()),
          Layout.ROWS,
          StateSource.of(states.toByteArray()),
          " (row %d, on line %d, is its last)".formatted(grid.rows(), lastLine));
    }
  }

  private static String advice(GridReader grid, GridRow row) {
    if (grid.columns() == 1 && row.text(0).matches("\\d{2,}")) {
      return "; if each digit is a site, put commas or spaces between them";
    }
    return grid.rows() == 1 && row.countsUp(0)
        ? "; if this row numbers the columns, remove it"
        : "";
  }
}
