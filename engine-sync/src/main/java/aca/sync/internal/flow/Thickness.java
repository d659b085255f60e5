package aca.sync.internal.flow;

import aca.sync.internal.Kernel;
import aca.sync.internal.Tile;

/** SciddicaT's second process: each cell's balance of what came in and what went out. */
record Thickness(
    Tile tile, double[] h, double[] north, double[] west, double[] east, double[] south)
    implements Kernel {
  Thickness(Tile tile) {
    this(
        tile,
        tile.doubles(Sciddica.THICKNESS),
        tile.doubles(Sciddica.NORTH),
        tile.doubles(Sciddica.WEST),
        tile.doubles(Sciddica.EAST),
        tile.doubles(Sciddica.SOUTH));
  }

  @Override
  public long apply(int x, int y, long cells) {
    int first = tile.at(x, y);
    int stride = tile.stride();
    long changed = 0;
    for (long left = cells; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      int i = first + bit;
      double before = h[i];
      double after =
          before
              + (south[i - stride] - north[i])
              + (east[i - 1] - west[i])
              + (west[i + 1] - east[i])
              + (north[i + stride] - south[i]);
      h[i] = after;
      long difference = Double.doubleToRawLongBits(after) ^ Double.doubleToRawLongBits(before);
      changed |= (difference | -difference) >>> 63 << bit;
    }
    return changed;
  }
}
