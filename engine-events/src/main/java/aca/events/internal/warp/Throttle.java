package aca.events.internal.warp;

import aca.events.internal.Grid;

/**
 * The bound on optimism: how many uncommitted events a worker may hold. Counting events, not model
 * time, bounds memory whatever the rates. Unless fixed, it follows the share of work undone.
 */
final class Throttle {
  private static final int LEAST = 16;
  private static final int MOST = 1 << 15;
  private static final double TOO_WASTEFUL = 0.25;
  private static final double CHEAP = 0.05;

  private final boolean adapts;
  private final int workers;
  private int optimism;
  private long runBefore;
  private long undoneBefore;

  Throttle(Grid grid, int workers, int fixed) {
    this.workers = workers;
    adapts = fixed == 0;
    optimism = adapts ? bounded(grid.sites() / workers / grid.neighbourhood()) : fixed;
  }

  private static int bounded(int events) {
    return Math.max(LEAST, Math.min(MOST, events));
  }

  int optimism() {
    return optimism;
  }

  /** Events between reports. Global virtual time trails by a few rounds, so several must fit. */
  int round() {
    return Math.max(1, optimism / 8);
  }

  /** Events between looks at the post. */
  int slice() {
    return Math.max(1, optimism / 32);
  }

  /** Takes all workers' totals so far. */
  void observe(long run, long undone) {
    if (adapts && run - runBefore >= 2L * optimism * workers) {
      double wasted = (undone - undoneBefore) / (double) (run - runBefore);
      if (wasted > TOO_WASTEFUL) {
        optimism = bounded(optimism / 2);
      } else if (wasted < CHEAP) {
        optimism = bounded(optimism + optimism / 4);
      }
      runBefore = run;
      undoneBefore = undone;
    }
  }
}
