package aca.engine.internal.plan;

import aca.engine.internal.plan.Borders.Surroundings;
import java.util.Arrays;

/**
 * The paper's step 2a, for rules that also write their neighbours. It walks a domain's boundary
 * updates and its neighbours' in order. A neighbour's update makes the sites that it may write
 * stale; the domain's own update imports the stale sites that it touches. One walk a thread.
 */
final class ImportWalk {
  private static final int UPDATES_AT_ONCE = 128;

  private final Reaches reaches;
  private final MergedUpdates merged;
  private final long[] labels = new long[UPDATES_AT_ONCE];
  private final long[] entries;

  /** For each rim site, the label and entry of the last update there: negative unless stale. */
  private long[] last = new long[0];

  /** Pairs of a neighbour's write and the touch that follows it. */
  private long[] found = new long[0];

  /** The table must be complete. */
  ImportWalk(Reaches reaches, int mostWrites) {
    this.reaches = reaches;
    merged = new MergedUpdates(mostWrites);
    entries = new long[UPDATES_AT_ONCE * Math.max(2, reaches.longestRow())];
  }

  /** Fills in one domain's imports. Its own and its neighbours' updates are already drawn. */
  void run(Plan plan, int domain, Surroundings around) {
    DomainPlan own = plan.of(domain);
    Rim rim = around.rim();
    merged.collect(plan, domain, around);
    if (last.length < rim.size()) {
      last = new long[rim.size()];
      Arrays.fill(last, MergedUpdates.OWN);
    }
    int room = 2 * (own.boundaryUpdates * rim.mostTouches() + rim.size() + 1);
    if (found.length < room) {
      found = new long[room + room / 8];
    }
    int length = 0;
    for (int first = 0; first < merged.count; first += UPDATES_AT_ONCE) {
      length = visit(lineUp(first, Math.min(merged.count, first + UPDATES_AT_ONCE)), length);
    }
    own.setImports(found, visitWholeRim(rim, own.boundaryUpdates, length) / 2);
  }

  /**
   * Copies some updates' rows one after another, and returns how many entries that makes. It always
   * copies as much as the longest row has: a loop over each row would be mispredicted.
   */
  private int lineUp(int first, int end) {
    int length = 0;
    int longest = reaches.longestRow();
    for (int i = first, lined = 0; i < end; i++) {
      int update = merged.order[i];
      int row = merged.rows[update];
      int start = reaches.starts[row];
      if (longest <= 2) {
        entries[length] = reaches.entries[start];
        entries[length + 1] = reaches.entries[start + 1];
      } else {
        System.arraycopy(reaches.entries, start, entries, length, longest);
      }
      int size = reaches.starts[row + 1] - start;
      labels[lined] = merged.labels[update];
      lined += -size >>> 31;
      length += size;
    }
    return length;
  }

  /** Walks the entries that are lined up, and returns the length that {@link #found} grows to. */
  private int visit(int count, int foundBefore) {
    int length = foundBefore;
    for (int i = 0, update = -1; i < count; i++) {
      long entry = entries[i];
      update += Reaches.startsRow(entry);
      length = meet(Reaches.rimSite(entry), labels[update] + Reaches.value(entry), length);
    }
    return length;
  }

  /** The slice ends as if with an update that touches the whole rim. */
  private int visitWholeRim(Rim rim, int boundaryUpdates, int foundBefore) {
    int length = foundBefore;
    long label = MergedUpdates.OWN | (long) boundaryUpdates << 32;
    for (int site = 0; site < rim.size(); site++) {
      length = meet(site, label + rim.position(site), length);
    }
    return length;
  }

  private int meet(int site, long now, int length) {
    long before = last[site];
    last[site] = now;
    // Always stored, and kept only if a touch follows a write: a branch would be mispredicted.
    found[length] = before;
    found[length + 1] = now;
    return length + 2 * (int) ((now & ~before) >>> 63);
  }
}
