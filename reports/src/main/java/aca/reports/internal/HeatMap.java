package aca.reports.internal;

import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * A picture of a grid of numbers, pale for the least and dark for the greatest.
 *
 * @param low the value at the pale end of the scale
 * @param high the value at the dark end
 */
public record HeatMap(Raster raster, double low, double high) {
  /** Evenly spaced colours of the scale, which darken steadily. */
  static final int[] STOPS = {0xFDF6D8, 0xF9C74F, 0xEE7B30, 0xC0304A, 0x6A1B6E, 0x1B1040};

  private static final int LEVELS = 255;
  private static final int MISSING = 0xC8CCD2;

  /** The values run row by row from the top. Any that is not finite is drawn grey. */
  public static HeatMap of(int columns, int rows, double[] values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (Double.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    return of(columns, rows, i -> values[i], low > high ? 0 : low, low > high ? 0 : high);
  }

  /** On a fixed scale, as the frames of an animation need. */
  public static HeatMap of(
      int columns, int rows, IntToDoubleFunction values, double low, double high) {
    LatticePicture picture = new LatticePicture(LatticeShape.plane(columns, rows), 1);
    byte[] levels = new byte[columns];
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < columns; x++) {
        double value = values.applyAsDouble(y * columns + x);
        double part = high > low ? Math.max(0, Math.min(1, (value - low) / (high - low))) : 0;
        levels[x] = (byte) (Double.isFinite(value) ? Math.round(part * (LEVELS - 1)) : LEVELS);
      }
      picture.accept(levels, columns);
    }
    Raster grid = picture.finish();
    return new HeatMap(
        new Raster(
            grid.columns(),
            grid.rows(),
            grid.cells(),
            palette(),
            grid.cellWidth(),
            grid.cellHeight(),
            grid.note(),
            Map.of()),
        low,
        high);
  }

  /** The scale's colour at a point from 0 to 1. */
  static int colour(double part) {
    double position = part * (STOPS.length - 1);
    int stop = Math.min((int) position, STOPS.length - 2);
    int colour = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
      int from = STOPS[stop] >> shift & 0xFF;
      int to = STOPS[stop + 1] >> shift & 0xFF;
      colour |= (int) Math.round(from + (to - from) * (position - stop)) << shift;
    }
    return colour;
  }

  private static int[] palette() {
    int[] palette = new int[LEVELS + 1];
    for (int level = 0; level < LEVELS; level++) {
      palette[level] = colour(level / (LEVELS - 1.0));
    }
    palette[LEVELS] = MISSING;
    return palette;
  }
}
