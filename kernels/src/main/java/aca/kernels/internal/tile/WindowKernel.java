package aca.kernels.internal.tile;

import aca.kernels.internal.Unchecked;

/** Runs a {@link WindowTable} at one bit a site, with no branch that depends on a coin toss. */
final class WindowKernel extends ShortcutKernel {
  /**
   * Digits are compared without their lowest bits, and left to the general kernel if the rest are
   * equal. So the compiler sees that branch taken early on, and need not compile the loop again in
   * the middle of a run.
   */
  static final int IGNORED_BITS = 14;

  private static final int COUNTER_BITS = 16;
  private static final int MOST_WINDOWS = 1 << WindowTable.PLANE_BITS + 2;

  /**
   * For each window, the compared bits of its threshold, and MOST_WINDOWS further on a one at its
   * state's counter. A sum of those counts the flips of both states.
   */
  private final int[] entries;

  private final int[] processes;
  private final long rowBytes;
  private final long backBytes;
  private final long planeBytes;

  WindowKernel(WindowTable table, TileLayout layout, GeneralKernel general) {
    super(general);
    processes = table.processes();
    entries = new int[2 * MOST_WINDOWS];
    for (int window = 0; window < table.thresholds().length; window++) {
      entries[window] = table.thresholds()[window] >> IGNORED_BITS;
      entries[MOST_WINDOWS + window] = 1 << COUNTER_BITS * (window >> WindowTable.CENTRE & 1);
    }
    // Along an axis that the lattice lacks, the window repeats a row that its table ignores.
    rowBytes = layout.halo(1) > 0 ? layout.row() / 8 : 0;
    backBytes = -rowBytes;
    planeBytes = layout.halo(2) > 0 ? layout.plane() / 8 : 0;
  }

  @Override
  int applyUsual(Tile tile, Batch updates, int from, int to, long[] tallies) {
    long[] batch = updates.entries;
    byte[] bits = tile.bytes;
    int[] table = entries;
    // The compiler moves the tests of these out of the loop, and keeps the version that it needs.
    boolean outlying = tile.hasOutlyingSites();
    int always = tile.meetsEdge() ? -1 : 0;
    int flips = 0;
    int i = from;
    for (; i < to; i++) {
      long update = batch[i];
      int left = (int) update - 1;
      long at = (outlying ? left & Integer.MAX_VALUE : left) >>> 3 & 0xFFFFFFFFL;
      int shift = left & 7;
      int middle = (int) Unchecked.twoBytes(bits, at);
      long window = window(bits, at, middle, shift) & 0xFFFFFFFFL;
      int margin = compared(update) - Unchecked.get(table, window);
      int flip = margin >> 31;
      if (margin == 0 || outlying && ((int) update & (flip | always)) < 0) {
        break;
      }
      flips += flip & Unchecked.get(table, MOST_WINDOWS + window);
      Unchecked.setTwoBytes(bits, at, middle ^ (flip & 2) << shift);
    }
    tallies[processes[0]] += (char) flips;
    tallies[processes[1]] += flips >>> COUNTER_BITS;
    return i;
  }

  @Override
  void applyRare(Tile tile, Batch batch, int entry, long[] tallies) {
    long update = batch.entries[entry];
    int position = Batch.position(update);
    long at = position - 1L >>> 3;
    int window = window(tile.bytes, at, (int) Unchecked.twoBytes(tile.bytes, at), position - 1 & 7);
    if (tile.meetsEdge() || compared(update) >= entries[window]) {
      super.applyRare(tile, batch, entry, tallies);
    } else {
      // A plain flip of a site with copies, which stripes have many of.
      int state = window >> WindowTable.CENTRE & 1;
      tallies[processes[state]]++;
      tile.set(position, 1 - state);
    }
  }

  private static int compared(long update) {
    return (int) (update >>> Integer.SIZE + IGNORED_BITS);
  }

  private int window(byte[] bits, long at, int middle, int shift) {
    int three = 7 << shift;
    int before = (int) Unchecked.twoBytes(bits, at + backBytes) & three;
    int after = (int) Unchecked.twoBytes(bits, at + rowBytes) & three;
    int window = before | (middle & three) << 3 | after << 6;
    if (planeBytes != 0) {
      int below = (int) Unchecked.twoBytes(bits, at - planeBytes) & 2 << shift;
      int above = (int) Unchecked.twoBytes(bits, at + planeBytes) & 2 << shift;
      window |= below + 2 * above << WindowTable.PLANE_BITS - 1;
    }
    return window >>> shift;
  }
}
