package aca.kernels.internal.tile;

import aca.kernels.internal.Draws;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Runs a {@link WindowTable} at one bit a site, with no branch that depends on a coin toss. It
 * hands the rare updates to the general kernel: ties, sites at an edge, and flips of a site with
 * copies.
 */
final class WindowKernel implements Kernel {
  private static final VarHandle CHARS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

  // A table entry has the threshold in its low half and a one at its state's counter. The sum of
  // the entries that flipped then counts both processes; a batch is too short to overflow them.
  private static final int FIRST_COUNTER = 41;
  private static final int COUNTER_BITS = 11;

  private static final long THREE_ROWS = 0x0007_0007_0007L;

  /** Moves the three bits of each of three rows, 16 apart, to a product's top nine. */
  private static final long GATHER = 1L << 55 | 1L << 42 | 1L << 29;

  private final long[] entries;
  private final int[] processes;
  private final GeneralKernel general;
  private final int rowBytes;
  private final int planeBytes;

  WindowKernel(WindowTable table, TileLayout layout, GeneralKernel general) {
    this.general = general;
    processes = table.processes();
    entries = new long[table.thresholds().length];
    Arrays.setAll(
        entries,
        window ->
            table.thresholds()[window]
                | 1L << FIRST_COUNTER + COUNTER_BITS * (window >> WindowTable.CENTRE & 1));
    // Along an axis that the lattice lacks, the window repeats a row that its table ignores.
    rowBytes = layout.halo(1) > 0 ? (int) (layout.row() / 8) : 0;
    planeBytes = layout.halo(2) > 0 ? (int) (layout.plane() / 8) : 0;
  }

  @Override
  public void apply(Tile tile, Batch batch, int from, int to, long[] tallies) {
    int always = tile.meetsEdge() ? -1 : 0;
    for (int next = from; next < to; next++) {
      next =
          planeBytes == 0
              ? applyInPlane(tile.bytes, batch.entries, next, to, always, tallies)
              : applyInSpace(tile.bytes, batch.entries, next, to, always, tallies);
      if (next < to) {
        general.apply(tile, batch, next, next + 1, tallies);
      }
    }
  }

  /** Returns the first entry that is not done. */
  private int applyInPlane(
      byte[] bits, long[] batch, int from, int to, int always, long[] tallies) {
    long[] table = entries;
    int row = rowBytes;
    long flips = 0;
    int i = from;
    for (; i < to; i++) {
      long update = batch[i];
      int left = (int) (update >>> 32) - 1;
      int at = left >>> 3;
      int shift = left & 7;
      long middle = (char) CHARS.get(bits, at);
      long entry = table[window(bits, at, row, middle, shift)];
      int margin = Draws.digit(update) - (int) entry;
      int flip = margin >> 31;
      if (margin == 0 || ((int) update & (flip | always)) < 0) {
        break;
      }
      flips += entry & flip;
      CHARS.set(bits, at, (char) (middle ^ (flip & 2) << shift));
    }
    count(flips, tallies);
    return i;
  }

  /** The same with two more bits. A loop of its own, so that the plane does not pay for them. */
  private int applyInSpace(
      byte[] bits, long[] batch, int from, int to, int always, long[] tallies) {
    long[] table = entries;
    int row = rowBytes;
    int plane = planeBytes;
    long flips = 0;
    int i = from;
    for (; i < to; i++) {
      long update = batch[i];
      int left = (int) (update >>> 32) - 1;
      int at = left >>> 3;
      int shift = left & 7;
      long middle = (char) CHARS.get(bits, at);
      int below = (char) CHARS.get(bits, at - plane) >>> shift & 2;
      int above = (char) CHARS.get(bits, at + plane) >>> shift & 2;
      long entry = table[window(bits, at, row, middle, shift) | below << 8 | above << 9];
      int margin = Draws.digit(update) - (int) entry;
      int flip = margin >> 31;
      if (margin == 0 || ((int) update & (flip | always)) < 0) {
        break;
      }
      flips += entry & flip;
      CHARS.set(bits, at, (char) (middle ^ (flip & 2) << shift));
    }
    count(flips, tallies);
    return i;
  }

  private static int window(byte[] bits, int at, int row, long middle, int shift) {
    long before = (char) CHARS.get(bits, at - row);
    long after = (char) CHARS.get(bits, at + row);
    return (int) (((before | middle << 16 | after << 32) >>> shift & THREE_ROWS) * GATHER >>> 55);
  }

  private void count(long flips, long[] tallies) {
    tallies[processes[0]] += flips >>> FIRST_COUNTER & (1 << COUNTER_BITS) - 1;
    tallies[processes[1]] += flips >>> FIRST_COUNTER + COUNTER_BITS;
  }
}
