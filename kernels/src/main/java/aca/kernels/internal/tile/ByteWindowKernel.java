package aca.kernels.internal.tile;

import aca.kernels.internal.Unchecked;
import aca.kernels.internal.rule.Geometry;
import java.util.Arrays;

/**
 * Runs a {@link WindowTable} on a small lattice in one tile, at a byte a site. Packed, so few sites
 * would keep meeting the bytes that were just stored, and many of them have copies.
 */
final class ByteWindowKernel extends ShortcutKernel {
  /** Larger tiles would not stay in the first-level cache. */
  static final int MOST_SITES = 1 << 15;

  /** An entry's low half has its state and this, so a sum of entries counts flips of each state. */
  private static final int ONE_FLIP = 1 << 16;

  private static final int THREE_BY_THREE = 0x070707;

  /** Moves three bits of each of three bytes to a product's top nine, the first byte highest. */
  private static final int GATHER = 1 << 29 | 1 << 18 | 1 << 7;

  /** For each window, as its bits are gathered: one less than its threshold in the high half. */
  private final long[] entries;

  /** For each position its one copy, or itself, or 0 if the general kernel must update it. */
  private final char[] copies;

  private final int[] processes;
  private final long row;
  private final long back;
  private final long plane;

  ByteWindowKernel(WindowTable table, TileLayout layout, GeneralKernel general) {
    super(general);
    processes = table.processes();
    entries = new long[table.thresholds().length];
    Arrays.setAll(entries, gathered -> entry(table, gathered));
    copies = copies(layout);
    row = layout.halo(1) > 0 ? layout.row() : 0;
    back = -row;
    plane = layout.halo(2) > 0 ? layout.plane() : 0;
  }

  private static long entry(WindowTable table, int gathered) {
    int window = gathered >> WindowTable.PLANE_BITS << WindowTable.PLANE_BITS;
    for (int bit = 0; bit < WindowTable.PLANE_BITS; bit++) {
      window |= (gathered >> bit & 1) << 3 * (bit % 3) + 2 - bit / 3;
    }
    int state = window >> WindowTable.CENTRE & 1;
    return table.thresholds()[window] - 1L << 32 | ONE_FLIP | state;
  }

  private static char[] copies(TileLayout layout) {
    Geometry geometry = layout.geometry();
    Box lattice = Box.ofSize(geometry.cells(0), geometry.cells(1), geometry.cells(2));
    Tile tile = new Tile(layout, lattice);
    char[] copies = new char[(int) layout.sites(geometry.cells(2))];
    for (int position = 0; position < copies.length; position++) {
      copies[position] = (char) position;
    }
    lattice.forEachOutside(
        tile.plain(),
        (x, y, z) -> copies[layout.position(x, y, z, 0)] = (char) tile.onlyCopy(x, y, z));
    return copies;
  }

  @Override
  int applyUsual(Tile tile, Batch updates, int from, int to, long[] tallies) {
    long[] batch = updates.entries;
    byte[] bytes = tile.bytes;
    long flips = 0;
    int i = from;
    for (; i < to; i++) {
      long update = Unchecked.get(batch, i);
      long at = update & Character.MAX_VALUE;
      long copy = Unchecked.get(copies, at);
      int rows =
          Unchecked.fourBytes(bytes, at + back - 1)
              | Unchecked.fourBytes(bytes, at - 1) << 1
              | Unchecked.fourBytes(bytes, at + row - 1) << 2;
      long window = (rows & THREE_BY_THREE) * GATHER >>> 23 & 0xFFFFFFFFL;
      if (plane != 0) {
        long others = Unchecked.get(bytes, at - plane) + 2L * Unchecked.get(bytes, at + plane);
        window |= others << WindowTable.PLANE_BITS;
      }
      long entry = Unchecked.get(entries, window);
      long margin = update - entry;
      if (margin >>> Integer.SIZE + WindowKernel.IGNORED_BITS == 0 || copy == 0) {
        break;
      }
      long flip = margin >> 63;
      flips += entry & flip;
      byte state = (byte) ((entry ^ flip) & 1);
      Unchecked.set(bytes, at, state);
      Unchecked.set(bytes, copy, state);
    }
    tallies[processes[0]] += (char) (flips >>> 16) - (char) flips;
    tallies[processes[1]] += (char) flips;
    return i;
  }
}
