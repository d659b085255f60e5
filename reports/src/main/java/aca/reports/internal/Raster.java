package aca.reports.internal;

import aca.common.internal.AtomicFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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

  /** Pictures of a chain as the rows of one picture: a diagram of space and time. */
  public static Raster stack(List<Raster> chains) {
    Raster top = chains.get(0);
    byte[] cells = new byte[top.columns * chains.size()];
    for (int row = 0; row < chains.size(); row++) {
      System.arraycopy(chains.get(row).cells, 0, cells, row * top.columns, top.columns);
    }
    int height = Math.max(1, top.width() / chains.size());
    return new Raster(
        top.columns, chains.size(), cells, top.palette, top.cellWidth, height, top.note, Map.of());
  }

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
