package aca.engine.internal.plan;

import aca.engine.internal.plan.Borders.Neighbour;
import java.util.Arrays;
import java.util.List;

/** The neighbours' boundary updates that may write into one tile, merged into their order. */
final class ForeignUpdates {
  /** With this many buckets an update, few share one, and the insertion sort seldom moves any. */
  private static final int BUCKETS_PER_UPDATE = 2;

  /** Twice the step, plus one if the neighbour's number is the higher. The last is a sentinel. */
  long[] keys = new long[1];

  /** The neighbour's place in the list in the high half, and the update's number in the low. */
  long[] updates = new long[1];

  private long[] foundKeys = new long[0];
  private long[] foundUpdates = new long[0];
  private int[] picked = new int[0];
  private int[] buckets = new int[0];

  /** Where an update of the tile's own domain stands: those with a lower key come before it. */
  static long ownKey(long step) {
    return 2 * step + 1;
  }

  void collect(Plan plan, int domain, List<Neighbour> neighbours) {
    int count = 0;
    for (int place = 0; place < neighbours.size(); place++) {
      Neighbour neighbour = neighbours.get(place);
      DomainPlan theirs = plan.of(neighbour.domain());
      int found = pick(theirs, neighbour.link().matters());
      if (count + found > foundKeys.length) {
        foundKeys = Arrays.copyOf(foundKeys, 2 * (count + found));
        foundUpdates = Arrays.copyOf(foundUpdates, foundKeys.length);
      }
      int later = neighbour.domain() > domain ? 1 : 0;
      for (int i = 0; i < found; i++) {
        foundKeys[count + i] = 2 * theirs.steps[picked[i]] + later;
        foundUpdates[count + i] = (long) place << 32 | picked[i];
      }
      count += found;
    }
    sort(count, 2 * plan.afterStep(), 2 * plan.lastStep() + 2);
  }

  private int pick(DomainPlan theirs, byte[] matters) {
    if (picked.length < theirs.boundaryUpdates) {
      picked = new int[2 * theirs.boundaryUpdates];
    }
    int[] into = picked;
    int[] sites = theirs.sites;
    int found = 0;
    for (int update = 0; update < theirs.boundaryUpdates; update++) {
      // Always stored, and kept only if it matters: a branch would be mispredicted.
      into[found] = update;
      found += matters[sites[update]];
    }
    return found;
  }

  /** A bucket sort, as steps are spread evenly. It is stable, which orders ties by domain. */
  private void sort(int count, long lowest, long highest) {
    int bucketCount = BUCKETS_PER_UPDATE * count + 1;
    if (count >= keys.length || bucketCount + 2 > buckets.length) {
      keys = new long[2 * count + 1];
      updates = new long[keys.length];
      buckets = new int[2 * bucketCount + 2];
    }
    double scale = (double) bucketCount / (highest - lowest);
    Arrays.fill(buckets, 0, bucketCount + 2, 0);
    for (int i = 0; i < count; i++) {
      buckets[(int) ((foundKeys[i] - lowest) * scale) + 1]++;
    }
    for (int bucket = 1, sum = 0; bucket <= bucketCount; bucket++) {
      sum += buckets[bucket];
      buckets[bucket] = sum;
    }
    for (int i = 0; i < count; i++) {
      int at = buckets[(int) ((foundKeys[i] - lowest) * scale)]++;
      keys[at] = foundKeys[i];
      updates[at] = foundUpdates[i];
    }
    for (int i = 1; i < count; i++) {
      if (keys[i] < keys[i - 1]) {
        insert(i);
      }
    }
    keys[count] = Long.MAX_VALUE;
  }

  private void insert(int from) {
    long key = keys[from];
    long update = updates[from];
    int at = from;
    for (; at > 0 && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      updates[at] = updates[at - 1];
    }
    keys[at] = key;
    updates[at] = update;
  }
}
