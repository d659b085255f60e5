package aca.engine.internal.plan;

import aca.engine.internal.plan.Borders.Neighbour;
import aca.engine.internal.plan.Borders.Surroundings;
import java.util.Arrays;

/**
 * A domain's boundary updates, and the neighbours' that may write into its tile, in their order.
 */
final class MergedUpdates {
  /** Marks an update of the domain's own. */
  static final long OWN = Long.MIN_VALUE;

  /** With this many buckets an update, few share one, and the insertion sort seldom moves any. */
  private static final int BUCKETS_PER_UPDATE = 2;

  int count;

  /** The updates' places in the next two arrays, by step and then by domain. */
  int[] order = new int[0];

  /** Each update's row of the {@link Reaches}. */
  int[] rows = new int[0];

  /**
   * For a neighbour's update, its domain in the high half and its first slot in the low. For an own
   * update, {@link #OWN} and its number in the high half.
   */
  long[] labels = new long[0];

  private final int mostWrites;
  private long[] steps = new long[0];
  private int[] bucketOf = new int[0];
  private int[] buckets = new int[0];
  private int[] picked = new int[0];

  MergedUpdates(int mostWrites) {
    this.mostWrites = mostWrites;
  }

  void collect(Plan plan, int domain, Surroundings around) {
    count = 0;
    // By rising domain, which the sort keeps among equal steps.
    for (Neighbour neighbour : around.writers()) {
      if (neighbour.domain() < domain) {
        addForeign(plan.of(neighbour.domain()), neighbour);
      }
    }
    addOwn(plan.of(domain), around.rim().firstRow());
    for (Neighbour neighbour : around.writers()) {
      if (neighbour.domain() > domain) {
        addForeign(plan.of(neighbour.domain()), neighbour);
      }
    }
    sortIntoBuckets(plan.afterStep(), plan.lastStep());
    sortWithinBuckets();
  }

  private void addOwn(DomainPlan own, int firstRow) {
    makeRoom(own.boundaryUpdates);
    System.arraycopy(own.steps, 0, steps, count, own.boundaryUpdates);
    for (int update = 0; update < own.boundaryUpdates; update++) {
      rows[count + update] = firstRow + own.sites[update];
      labels[count + update] = OWN | (long) update << 32;
    }
    count += own.boundaryUpdates;
  }

  private void addForeign(DomainPlan theirs, Neighbour neighbour) {
    int found = pick(theirs, neighbour.link().matters());
    makeRoom(found);
    int firstRow = neighbour.link().firstRow();
    long source = (long) neighbour.domain() << 32;
    for (int i = 0; i < found; i++) {
      int update = picked[i];
      steps[count + i] = theirs.steps[update];
      rows[count + i] = firstRow + theirs.sites[update];
      labels[count + i] = source | (long) update * mostWrites;
    }
    count += found;
  }

  private int pick(DomainPlan theirs, byte[] matters) {
    if (picked.length < theirs.boundaryUpdates) {
      picked = new int[2 * theirs.boundaryUpdates];
    }
    int[] into = picked;
    int[] sites = theirs.sites;
    int found = 0;
    for (int update = 0, end = theirs.boundaryUpdates; update < end; update++) {
      // Always stored, and kept only if it matters: a branch would be mispredicted.
      into[found] = update;
      found += matters[sites[update]];
    }
    return found;
  }

  private void makeRoom(int more) {
    if (count + more > steps.length) {
      int capacity = (count + more) / 2 * 3 + 2;
      steps = Arrays.copyOf(steps, capacity);
      rows = Arrays.copyOf(rows, capacity);
      labels = Arrays.copyOf(labels, capacity);
      order = new int[capacity];
      bucketOf = new int[capacity];
      buckets = new int[BUCKETS_PER_UPDATE * capacity + 2];
    }
  }

  /** Steps are spread evenly, so this leaves little to do. */
  private void sortIntoBuckets(long afterStep, long lastStep) {
    int updates = count;
    int bucketCount = BUCKETS_PER_UPDATE * updates;
    int shift = Math.max(0, Integer.SIZE + 1 - Long.numberOfLeadingZeros(lastStep - afterStep));
    long scale = ((long) bucketCount << 32) / ((lastStep - afterStep >>> shift) + 1);
    int[] starts = buckets;
    Arrays.fill(starts, 0, bucketCount, 0);
    for (int i = 0; i < updates; i++) {
      int bucket = (int) ((steps[i] - afterStep >>> shift) * scale >>> 32);
      bucketOf[i] = bucket;
      starts[bucket]++;
    }
    for (int bucket = 0, sum = 0; bucket < bucketCount; bucket++) {
      int size = starts[bucket];
      starts[bucket] = sum;
      sum += size;
    }
    for (int i = 0; i < updates; i++) {
      order[starts[bucketOf[i]]++] = i;
    }
  }

  private void sortWithinBuckets() {
    int[] misplaced = bucketOf;
    int found = 0;
    long latest = 0;
    for (int at = 0, end = count; at < end; at++) {
      long lead = steps[order[at]] - latest;
      misplaced[found] = at;
      found += (int) (lead >>> 63);
      latest += lead & ~(lead >> 63);
    }
    for (int i = 0; i < found; i++) {
      int at = misplaced[i];
      int update = order[at];
      do {
        order[at] = order[at - 1];
        at--;
      } while (at > 0 && steps[order[at - 1]] > steps[update]);
      order[at] = update;
    }
  }
}
