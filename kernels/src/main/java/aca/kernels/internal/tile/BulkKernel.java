package aca.kernels.internal.tile;

import static aca.kernels.internal.Unchecked.get;
import static aca.kernels.internal.rule.RuleTable.GUIDE;
import static aca.kernels.internal.rule.RuleTable.GUIDE_SHIFT;
import static aca.kernels.internal.rule.RuleTable.SLOT_MATCH;
import static aca.kernels.internal.rule.RuleTable.SLOT_SIZE;
import static aca.kernels.internal.tile.BulkTable.CERTAIN;
import static aca.kernels.internal.tile.BulkTable.READ_SIZE;
import static aca.kernels.internal.tile.BulkTable.WRITE_SIZE;

import aca.kernels.internal.Draws;
import aca.kernels.internal.Unchecked;
import aca.kernels.internal.rule.RuleTable;

/** Runs any rule from its {@link BulkTable}. */
final class BulkKernel extends ShortcutKernel {
  /** At {@code 8 * mask + n}, the number of a byte's nth set bit. */
  private static final int[] NTH_BIT = nthBits();

  private final int[] table;
  private final int states;
  private final int sitesPerCell;
  private final int logBits;
  private final int mask;
  private final boolean hasInstants;

  BulkKernel(int[] table, RuleTable rule, TileLayout layout, GeneralKernel general) {
    super(general);
    this.table = table;
    states = rule.states();
    hasInstants = rule.instants() >= 0;
    sitesPerCell = layout.geometry().sitesPerCell();
    logBits = Integer.numberOfTrailingZeros(layout.bits());
    mask = (1 << layout.bits()) - 1;
  }

  private static int[] nthBits() {
    int[] bits = new int[256 * 8];
    for (int set = 0; set < 256; set++) {
      for (int left = set, n = 0; left != 0; left &= left - 1, n++) {
        bits[8 * set + n] = Integer.numberOfTrailingZeros(left);
      }
    }
    return bits;
  }

  @Override
  int applyUsual(Tile tile, Batch batch, int from, int to, long[] tallies) {
    int[] ints = table;
    byte[] bytes = tile.bytes;
    for (int i = from; i < to; i++) {
      long entry = get(batch.entries, i);
      if ((int) entry < 0 && tile.meetsEdge()) {
        return i;
      }
      long site = (entry & Batch.POSITION) << logBits;
      int u = Batch.digit(entry);
      long kind = read(bytes, site);
      if (sitesPerCell > 1) {
        kind += (long) states * (Batch.position(entry) % sitesPerCell);
      }
      long slot = get(ints, kind * GUIDE + (u >>> GUIDE_SHIFT));
      if (slot == 0) {
        continue;
      }
      while (u >= get(ints, slot)) {
        if (u == get(ints, slot)) {
          return i;
        }
        slot += SLOT_SIZE;
      }
      long match = get(ints, slot + SLOT_MATCH);
      while (match > 0) {
        match = get(ints, match + 1 + read(bytes, site + get(ints, match)));
      }
      if (match == 0) {
        continue;
      }
      int margin = margin(bytes, site, -match, batch, i);
      if (margin > 0) {
        continue;
      }
      if (margin == 0 || (int) entry < 0) {
        return i;
      }
      fire(bytes, site, -match, tallies);
      if (hasInstants) {
        fireInstants(bytes, site, -match, batch, i, tallies);
      }
    }
    return to;
  }

  /** Negative if the outcome is accepted, and zero on a tie. */
  private int margin(byte[] bytes, long site, long outcome, Batch batch, int entry) {
    int[] ints = table;
    int use = get(ints, outcome + BulkTable.USE);
    if (use == CERTAIN) {
      return -1;
    }
    long probability = get(ints, outcome + BulkTable.PROBABILITIES);
    long end = get(ints, outcome + BulkTable.FIRST_WRITE);
    for (long read = outcome + BulkTable.FIRST_READ; read != end; read += READ_SIZE) {
      probability += value(bytes, site, read);
    }
    return batch.digit(entry, use) - get(ints, probability);
  }

  private void fire(byte[] bytes, long site, long outcome, long[] tallies) {
    int[] ints = table;
    tallies[get(ints, outcome + BulkTable.TALLY)]++;
    long end = get(ints, outcome + BulkTable.END);
    for (long at = get(ints, outcome + BulkTable.FIRST_WRITE); at != end; at += WRITE_SIZE) {
      long bit = site + get(ints, at);
      int word = Unchecked.word(bytes, bit >>> 5);
      int change = (word >>> (int) bit ^ get(ints, at + BulkTable.WRITE_STATE)) & mask;
      Unchecked.setWord(bytes, bit >>> 5, word ^ change << (int) bit);
    }
  }

  private void fireInstants(
      byte[] bytes, long site, long outcome, Batch batch, int entry, long[] tallies) {
    int[] ints = table;
    long end = get(ints, outcome + BulkTable.END);
    for (long at = get(ints, outcome + BulkTable.FIRST_WRITE); at != end; at += WRITE_SIZE) {
      long changed = site + get(ints, at);
      long instants =
          get(ints, (long) get(ints, at + BulkTable.WRITE_INSTANTS) + read(bytes, changed));
      if (instants == 0) {
        continue;
      }
      int matches = get(ints, instants);
      long outcomes = get(ints, instants + BulkTable.INSTANTS_END);
      for (long read = instants + BulkTable.INSTANTS_FIRST_READ;
          read != outcomes;
          read += READ_SIZE) {
        matches &= ~value(bytes, changed, read);
      }
      if (matches != 0) {
        int position = get(ints, at + BulkTable.WRITE_POSITION);
        int chosen =
            Draws.instant(batch.stream(), batch.index(entry), position, Integer.bitCount(matches));
        fire(bytes, changed, get(ints, outcomes + nthBit(matches, chosen)), tallies);
      }
    }
  }

  private static int nthBit(int set, int n) {
    if (set >>> 8 == 0) {
      return get(NTH_BIT, 8L * set + n);
    }
    int left = set;
    for (int skipped = 0; skipped < n; skipped++) {
      left &= left - 1;
    }
    return Integer.numberOfTrailingZeros(left);
  }

  private int value(byte[] bytes, long site, long read) {
    return get(table, (long) get(table, read + 1) + read(bytes, site + get(table, read)));
  }

  /** The state of the site whose first bit this is. */
  private int read(byte[] bytes, long bit) {
    return Unchecked.word(bytes, bit >>> 5) >>> (int) bit & mask;
  }
}
