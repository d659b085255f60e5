package aca.sync.internal.flow;

import static aca.sync.internal.flow.Sciddica.EAST;
import static aca.sync.internal.flow.Sciddica.FIELDS;
import static aca.sync.internal.flow.Sciddica.NORTH;
import static aca.sync.internal.flow.Sciddica.SOUTH;
import static aca.sync.internal.flow.Sciddica.THICKNESS;
import static aca.sync.internal.flow.Sciddica.WEST;

import aca.kernels.internal.Unchecked;
import aca.sync.internal.Kernel;
import aca.sync.internal.Tile;

/** SciddicaT's second process: each cell's balance of what came in and what went out. */
record Thickness(Tile tile) implements Kernel {
  @Override
  public long apply(int x, int y, long cells) {
    int first = tile.at(x, y);
    long row = (long) tile.stride() * FIELDS;
    double[] fields = tile.records();
    long changed = 0;
    for (long left = cells; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      long i = (long) (first + bit) * FIELDS;
      double before = Unchecked.get(fields, i + THICKNESS);
      double after =
          before
              + (Unchecked.get(fields, i - row + SOUTH) - Unchecked.get(fields, i + NORTH))
              + (Unchecked.get(fields, i - FIELDS + EAST) - Unchecked.get(fields, i + WEST))
              + (Unchecked.get(fields, i + FIELDS + WEST) - Unchecked.get(fields, i + EAST))
              + (Unchecked.get(fields, i + row + NORTH) - Unchecked.get(fields, i + SOUTH));
      Unchecked.set(fields, i + THICKNESS, after);
      long difference = Double.doubleToRawLongBits(after) ^ Double.doubleToRawLongBits(before);
      changed |= (difference | -difference) >>> 63 << bit;
    }
    return changed;
  }
}
