package aca.reports.internal;

import aca.common.internal.AtomicFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/**
 * A finished picture of a grid.
 *
 * @param cells indexes into the palette, row by row from the top
 * @param palette at most 256 colours as 0xRRGGBB
 * @param cellWidth in pixels
 * @param note how the picture differs from the whole grid, for a caption; empty if it does not
 * @param texts keys and values to store in the PNG file
 */
public record Raster(
    int columns,
    int rows,
    byte[] cells,
    int[] palette,
    int cellWidth,
    int cellHeight,
    String note,
    Map<String, String> texts) {

  public int width() {
    return columns * cellWidth;
  }

  public int height() {
    return rows * cellHeight;
  }

  public byte[] png() {
    byte[] row = new byte[width()];
    return Png.indexed(width(), height(), y -> pixelRow(y, row), palette, texts);
  }

  public void write(Path png) {
    AtomicFile.write(png, out -> out.write(png()));
  }

  byte[] pixelRow(int y, byte[] into) {
    int first = y / cellHeight * columns;
    if (cellWidth == 1) {
      System.arraycopy(cells, first, into, 0, columns);
    } else {
      for (int x = 0; x < columns; x++) {
        Arrays.fill(into, x * cellWidth, (x + 1) * cellWidth, cells[first + x]);
      }
    }
    return into;
  }
}
