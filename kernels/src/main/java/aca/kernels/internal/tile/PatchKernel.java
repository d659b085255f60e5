package aca.kernels.internal.tile;

import static aca.kernels.internal.Unchecked.get;
import static aca.kernels.internal.Unchecked.setTwoBytes;
import static aca.kernels.internal.Unchecked.twoBytes;

import aca.kernels.internal.Draws;

/** Runs a {@link PatchTable}: one look-up decides an update, and one more each instant process. */
final class PatchKernel extends ShortcutKernel {
  private final int[] table;
  private final boolean hasInstants;
  private final long bits;
  private final long mask;
  private final long gather;
  private final long rowBytes;

  PatchKernel(int[] table, boolean hasInstants, TileLayout layout, GeneralKernel general) {
    super(general);
    this.table = table;
    this.hasInstants = hasInstants;
    Patch patch = PatchTable.patch(layout);
    bits = patch.bits();
    mask = patch.mask();
    gather = patch.gather();
    // On a chain the patch repeats its one row, and the table ignores the repeats.
    rowBytes = layout.halo(1) > 0 ? layout.row() * bits / 8 : 0;
  }

  @Override
  int applyUsual(Tile tile, Batch batch, int from, int to, long[] tallies) {
    int[] ints = table;
    byte[] bytes = tile.bytes;
    long[] entries = batch.entries;
    for (int i = from; i < to; i++) {
      long entry = get(entries, i);
      if ((int) entry < 0 && tile.meetsEdge()) {
        return i;
      }
      int u = Batch.digit(entry);
      long band = get(ints, u >>> PatchTable.GUIDE_SHIFT);
      for (; u >= get(ints, band); band += PatchTable.BAND_SIZE) {
        if (u == get(ints, band)) {
          return i;
        }
      }
      long left = ((entry & Batch.POSITION) - 1) * bits;
      long outcome = get(ints, band + 1 + patch(bytes, left));
      if (outcome == 0) {
        continue;
      }
      int use = get(ints, outcome + PatchTable.USE);
      if (use != BulkTable.CERTAIN) {
        int margin = batch.digit(i, use) - get(ints, outcome + PatchTable.THRESHOLD);
        if (margin > 0) {
          continue;
        } else if (margin == 0) {
          return i;
        }
      }
      if ((int) entry < 0) {
        return i;
      }
      fire(bytes, left, outcome, tallies);
      if (hasInstants) {
        fireInstants(bytes, left, outcome, batch, i, tallies);
      }
    }
    return to;
  }

  /** The number of the patch whose middle row starts at a bit. */
  private long patch(byte[] bytes, long left) {
    long at = left >>> 3;
    long before = twoBytes(bytes, at - rowBytes);
    long middle = twoBytes(bytes, at);
    long after = twoBytes(bytes, at + rowBytes);
    return ((before | middle << 16 | after << 32) >>> (left & 7) & mask) * gather
        >>> Long.SIZE - Patch.NUMBER_BITS;
  }

  private void fire(byte[] bytes, long left, long outcome, long[] tallies) {
    tallies[get(table, outcome + PatchTable.TALLY)] += get(table, outcome + PatchTable.FIRINGS);
    long at = left >>> 3;
    int shift = (int) left & 7;
    xor(bytes, at - rowBytes, get(table, outcome + PatchTable.ROWS) << shift);
    xor(bytes, at, get(table, outcome + PatchTable.ROWS + 1) << shift);
    xor(bytes, at + rowBytes, get(table, outcome + PatchTable.ROWS + 2) << shift);
  }

  private static void xor(byte[] bytes, long at, int change) {
    setTwoBytes(bytes, at, twoBytes(bytes, at) ^ change);
  }

  private void fireInstants(
      byte[] bytes, long left, long outcome, Batch batch, int entry, long[] tallies) {
    int[] ints = table;
    long end = outcome + get(ints, outcome + PatchTable.SIZE);
    for (long at = outcome + PatchTable.FIRST_CHANGE; at != end; at += PatchTable.CHANGE_SIZE) {
      long changed = left + get(ints, at);
      long instants = get(ints, PatchTable.INSTANTS + patch(bytes, changed));
      // With no match it fires an outcome that does nothing: a branch would be mispredicted.
      int chosen =
          Draws.instant(batch.stream(), batch.index(entry), get(ints, at + 1), get(ints, instants));
      fire(bytes, changed, get(ints, instants + 1 + chosen), tallies);
    }
  }
}
