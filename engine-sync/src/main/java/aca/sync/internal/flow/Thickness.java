package aca.sync.internal.flow;

import static aca.sync.internal.flow.Sciddica.EAST;
import static aca.sync.internal.flow.Sciddica.FIELDS;
import static aca.sync.internal.flow.Sciddica.NORTH;
import static aca.sync.internal.flow.Sciddica.SOUTH;
import static aca.sync.internal.flow.Sciddica.THICKNESS;
import static aca.sync.internal.flow.Sciddica.WEST;

import aca.sync.internal.Kernel;
import aca.sync.internal.Tile;

/** SciddicaT's second process: each cell's balance of what came in and what went out. */
record Thickness(Tile tile) implements Kernel {
  @Override
  public long apply(int x, int y, long cells) {
    int first = tile.at(x, y);
    int row = tile.stride() * FIELDS;
    double[] fields = tile.records();
    long changed = 0;
    for (long left = cells; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      int i = (first + bit) * FIELDS;
      double before = fields[i + THICKNESS];
      double after =
          before
              + (fields[i - row + SOUTH] - fields[i + NORTH])
              + (fields[i - FIELDS + EAST] - fields[i + WEST])
              + (fields[i + FIELDS + WEST] - fields[i + EAST])
              + (fields[i + row + NORTH] - fields[i + SOUTH]);
      fields[i + THICKNESS] = after;
      long difference = Double.doubleToRawLongBits(after) ^ Double.doubleToRawLongBits(before);
      changed |= (difference | -difference) >>> 63 << bit;
    }
    return changed;
  }
}
