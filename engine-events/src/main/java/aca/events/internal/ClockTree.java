package aca.events.internal;

import java.util.Arrays;

/**
 * The future event list: a tournament over the sites' next times, eight to a node. Ties go to the
 * lower site. Unlike in a heap, sites never move, so neighbours share cache lines and most changes
 * end at the first level.
 */
public final class ClockTree {
  private static final int SHIFT = 3;
  private static final int FAN = 1 << SHIFT;

  private final long[] leaves;
  private final long[] times;
  private final int[] winners;

  /** Where each level starts in {@code times}; the last holds the root alone. */
  private final int[] levels;

  private final int root;

  public ClockTree(int sites) {
    leaves = new long[padded(sites)];
    LongList starts = new LongList();
    int total = 0;
    int nodes = sites;
    do {
      nodes = padded(nodes) / FAN;
      starts.add(total);
      total += padded(nodes);
    } while (nodes > 1);
    levels = Arrays.stream(starts.toArray()).mapToInt(start -> (int) start).toArray();
    root = levels[levels.length - 1];
    times = new long[total];
    winners = new int[total];
    Arrays.fill(leaves, Key.NEVER);
    Arrays.fill(times, Key.NEVER);
    Arrays.fill(winners, -1);
  }

  private static int padded(int count) {
    return count + FAN - 1 & -FAN;
  }

  /** The earliest time, or {@link Key#NEVER}. */
  public long firstTime() {
    return times[root];
  }

  /** The site of the earliest time, unless that is never. */
  public int firstSite() {
    return winners[root];
  }

  public long time(int site) {
    return leaves[site];
  }

  public void set(int site, long time) {
    long old = leaves[site];
    leaves[site] = time;
    int node = site >>> SHIFT;
    if (winners[node] == site && time > old) {
      replay(site);
    } else if (time <= times[node] && time < old) {
      promote(site, time);
    }
  }

  private void promote(int site, long time) {
    int node = site;
    for (int start : levels) {
      node >>>= SHIFT;
      int at = start + node;
      if (!Key.before(time, site, times[at], winners[at])) {
        return;
      }
      times[at] = time;
      winners[at] = site;
    }
  }

  /** Plays again every match that this site had won. */
  private void replay(int site) {
    int node = site >>> SHIFT;
    int best = earliest(leaves, node << SHIFT);
    times[node] = leaves[best];
    winners[node] = best;
    for (int level = 1; level < levels.length; level++) {
      node >>>= SHIFT;
      int at = levels[level] + node;
      if (winners[at] != site) {
        return;
      }
      best = earliest(times, levels[level - 1] + (node << SHIFT));
      times[at] = times[best];
      winners[at] = winners[best];
    }
  }

  /** The first least of eight values, by masks: branches here would be guessed wrong too often. */
  private static int earliest(long[] values, int from) {
    long a = values[from];
    long b = values[from + 2];
    long c = values[from + 4];
    long d = values[from + 6];
    long gapA = values[from + 1] - a;
    long gapB = values[from + 3] - b;
    long gapC = values[from + 5] - c;
    long gapD = values[from + 7] - d;
    a += gapA & gapA >> 63;
    b += gapB & gapB >> 63;
    c += gapC & gapC >> 63;
    d += gapD & gapD >> 63;
    long low = b - a >> 63;
    long high = d - c >> 63;
    long half = c + (d - c & high) - (a + (b - a & low)) >> 63;
    long inLow = pick(low, gapA >>> 63, 2 + (gapB >>> 63));
    long inHigh = pick(high, 4 + (gapC >>> 63), 6 + (gapD >>> 63));
    return from + (int) pick(half, inLow, inHigh);
  }

  private static long pick(long mask, long ifClear, long ifSet) {
    return ifClear ^ (ifClear ^ ifSet) & mask;
  }
}
