package aca.sync.internal.flow;

import aca.common.InputException;
import aca.common.internal.grid.GridReader;
import aca.common.internal.grid.GridRow;
import aca.sync.internal.Layout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A plain or ESRI ASCII grid of numbers.
 *
 * @param values row by row from the north; NaN where there is no data
 * @param lines each row's line in the file
 * @param lastTitle the last line of text above the rows that was passed over, or 0
 */
public record GridFile(
    Path file,
    int width,
    double[] values,
    long[] lines,
    @Nullable EsriHeader header,
    long lastTitle) {

  public static GridFile read(Path file) {
    try (GridReader reader =
        new GridReader(file, cell -> GridRow.isNumber(cell) || EsriHeader.isNan(cell))) {
      List<GridRow> headerLines = new ArrayList<>();
      long lastTitle = 0;
      for (GridRow title : reader.titles()) {
        if (EsriHeader.isLine(title)) {
          headerLines.add(title);
        } else {
          checkTitle(title, !headerLines.isEmpty());
          lastTitle = title.line();
        }
      }
      // Above a grid of two columns, the header's lines pass for rows.
      GridRow first = reader.next();
      for (; first != null && EsriHeader.isLine(first); first = reader.next()) {
        headerLines.add(first);
      }
      EsriHeader header = headerLines.isEmpty() ? null : EsriHeader.parse(file, headerLines);
      if (first == null) {
        throw new InputException(file + " has a header but no rows");
      }
      return readRows(reader, first, header, lastTitle);
    }
  }

  /** Refuses a line that is more likely a damaged row or header line than a title. */
  private static void checkTitle(GridRow title, boolean inHeader) {
    long numbers = title.cells().stream().filter(GridRow::isNumber).count();
    boolean numbersColumns = title.text(0).isEmpty() && title.countsUp(1);
    if (inHeader && numbers > 0) {
      throw title.error(
          GridRow.shown(String.join(" ", title.cells()))
              + " is neither a line of an ESRI header nor a row");
    } else if (numbers * 2 > title.size() && !numbersColumns) {
      throw title.error("row 1 has text for a number, and is not as long as the next");
    }
  }

  private static GridFile readRows(
      GridReader reader, GridRow first, @Nullable EsriHeader header, long lastTitle) {
    int width = reader.columns();
    if (header != null && header.width() != width) {
      throw first.error(
          "row 1 has "
              + width
              + " cells, but ncols is "
              + header.width()
              + "; a line must hold one whole row");
    }
    DoubleStream.Builder values = DoubleStream.builder();
    LongStream.Builder lines = LongStream.builder();
    int rows = 0;
    GridRow last = first;
    for (GridRow row = first; row != null; row = reader.next()) {
      checkCells(row, (double) width * ++rows);
      if (header != null && rows > header.height()) {
        throw row.error("row " + rows + " is one too many, as nrows is " + header.height());
      }
      for (int column = 0; column < width; column++) {
        values.add(value(row, rows, column, header));
      }
      lines.add(row.line());
      last = row;
    }
    if (header != null && rows < header.height()) {
      throw last.error("the grid ends with row " + rows + ", but nrows is " + header.height());
    }
    return new GridFile(
        first.file(), width, values.build().toArray(), lines.build().toArray(), header, lastTitle);
  }

  private static double value(GridRow row, int rowNumber, int column, @Nullable EsriHeader header) {
    String text = row.text(column);
    if (header != null && Double.isNaN(header.noData()) && EsriHeader.isNan(text)) {
      return Double.NaN;
    }
    // A comma may be ambiguous, which the row knows how to say.
    double value = text.indexOf(',') >= 0 ? row.number(column) : GridRow.parse(text);
    if (Double.isNaN(value)) {
      String cause =
          text.isEmpty() ? "the cell is empty" : GridRow.shown(text) + " is not a number";
      throw row.error(place(rowNumber, column + 1) + cause);
    } else if (header != null && header.marksNoData(value)) {
      return Double.NaN;
    } else if (Math.abs(value) > Landslide.MAX_VALUE) {
      throw row.error(
          place(rowNumber, column + 1)
              + GridRow.shown(text)
              + " is beyond 1e12; if it marks no data, give it as NODATA_value in an ESRI header");
    }
    // Adding 0 turns -0 into 0, which would otherwise show in the digest.
    return value + 0.0;
  }

  static void checkCells(GridRow at, double cells) {
    if (cells > Layout.MAX_CELLS) {
      throw at.error("a grid may have at most " + Layout.MAX_CELLS + " cells");
    }
  }

  public int height() {
    return lines.length;
  }

  /** Whether the first row of a plain grid is 0, 1, 2 and so on, as pandas heads its columns. */
  boolean mayNumberItsColumns() {
    return header == null
        && width > 2
        && height() > 1
        && IntStream.range(0, width).allMatch(column -> values[column] == column);
  }

  InputException error(int cell, String cause) {
    return InputException.at(
        file, lines[cell / width], place(cell / width + 1, cell % width + 1) + cause);
  }

  private static String place(int row, int column) {
    return "row " + row + ", column " + column + ": ";
  }
}
