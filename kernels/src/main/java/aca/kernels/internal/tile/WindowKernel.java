package aca.kernels.internal.tile;

import aca.kernels.internal.Unchecked;
import java.util.Arrays;

/** Runs a {@link WindowTable} at one bit a site, with no branch that depends on a coin toss. */
final class WindowKernel extends ShortcutKernel {
  /** An entry's low half has a one at its state's counter, so a sum of entries counts both. */
  private static final int COUNTER_BITS = 16;

  /**
   * A margin with no bit from this one up may be a tie. The band is wide so that the compiler sees
   * the branch taken early on, and need not compile the loop again in the middle of a run.
   */
  static final int NEAR_TIE_BITS = 46;

  /** Moves the three bits of each of three rows, 16 apart, to a product's top nine. */
  private static final long GATHER = 1L << 55 | 1L << 42 | 1L << 29;

  /** For each window, one less than its threshold in the high half, and a counter in the low. */
  private final long[] entries;

  private final int[] processes;
  private final long mask;
  private final long rowBytes;
  private final long backBytes;
  private final long planeBytes;

  WindowKernel(WindowTable table, TileLayout layout, GeneralKernel general) {
    super(general);
    processes = table.processes();
    entries = new long[table.thresholds().length];
    Arrays.setAll(
        entries,
        window ->
            table.thresholds()[window] - 1L << 32
                | 1L << COUNTER_BITS * (window >> WindowTable.CENTRE & 1));
    // Along an axis that the lattice lacks, the window repeats a row that its table ignores.
    rowBytes = layout.halo(1) > 0 ? layout.row() / 8 : 0;
    backBytes = -rowBytes;
    mask = bitsThatMatter(table.thresholds());
    planeBytes = layout.halo(2) > 0 ? layout.plane() / 8 : 0;
  }

  /** Masking out the others leaves few entries of the table in use, and so in the cache. */
  private static long bitsThatMatter(int[] thresholds) {
    long mask = 0;
    for (int bit = 0; bit < WindowTable.PLANE_BITS; bit++) {
      boolean matters = bit == WindowTable.CENTRE;
      for (int window = 0; window < thresholds.length && !matters; window++) {
        matters = thresholds[window] != thresholds[window ^ 1 << bit];
      }
      mask |= matters ? 1L << 16 * (bit / 3) + bit % 3 : 0;
    }
    return mask;
  }

  @Override
  int applyUsual(Tile tile, Batch updates, int from, int to, long[] tallies) {
    long[] batch = updates.entries;
    byte[] bits = tile.bytes;
    long[] table = entries;
    long plane = planeBytes;
    // The compiler moves these tests out of the loop, and keeps the version that it needs.
    boolean outlying = tile.hasOutlyingSites();
    long always = tile.meetsEdge() ? -1 : 0;
    long flips = 0;
    int i = from;
    for (; i < to; i++) {
      long update = Unchecked.get(batch, i);
      int left = (int) update - 1;
      long at = (outlying ? left & Integer.MAX_VALUE : left) >>> 3 & 0xFFFFFFFFL;
      int shift = left & 7;
      long middle = Unchecked.twoBytes(bits, at);
      long window = window(bits, at, middle, shift);
      if (plane != 0) {
        window |= belowAndAbove(bits, at, plane, shift);
      }
      long entry = Unchecked.get(table, window);
      long margin = update - entry;
      long flip = margin >> 63;
      if (margin >>> NEAR_TIE_BITS == 0 || outlying && (int) (update & (flip | always)) < 0) {
        break;
      }
      flips += entry & flip;
      Unchecked.setTwoBytes(bits, at, middle ^ (flip & 2) << shift);
    }
    tallies[processes[0]] += (char) flips;
    tallies[processes[1]] += (char) (flips >>> COUNTER_BITS);
    return i;
  }

  @Override
  void applyRare(Tile tile, Batch batch, int entry, long[] tallies) {
    long update = batch.entries[entry];
    int position = Batch.position(update);
    long at = position - 1L >>> 3;
    int shift = position - 1 & 7;
    long window = window(tile.bytes, at, Unchecked.twoBytes(tile.bytes, at), shift);
    if (planeBytes != 0) {
      window |= belowAndAbove(tile.bytes, at, planeBytes, shift);
    }
    if (tile.meetsEdge() || update >= entries[(int) window]) {
      super.applyRare(tile, batch, entry, tallies);
    } else {
      // A plain flip of a site with copies, which small lattices have many of.
      int state = (int) window >> WindowTable.CENTRE & 1;
      tallies[processes[state]]++;
      tile.set(position, 1 - state);
    }
  }

  private long window(byte[] bits, long at, long middle, int shift) {
    long before = Unchecked.twoBytes(bits, at + backBytes);
    long after = Unchecked.twoBytes(bits, at + rowBytes);
    return ((before | middle << 16 | after << 32) >>> shift & mask) * GATHER >>> 55;
  }

  private static long belowAndAbove(byte[] bits, long at, long plane, int shift) {
    long below = Unchecked.twoBytes(bits, at - plane) >>> shift & 2;
    long above = Unchecked.twoBytes(bits, at + plane) >>> shift & 2;
    return below + 2 * above << WindowTable.PLANE_BITS - 1;
  }
}
