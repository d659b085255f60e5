package aca.bench.internal.work;

import aca.bench.internal.yardstick.TextbookLoop;
import java.util.Map;

/** The textbook loop in Java, on any lattice whose sides are powers of two. */
record TextbookWorkload(TextbookLoop loop, long updates) implements Workload {
  TextbookWorkload(Case wanted) {
    this(new TextbookLoop(log2Side(wanted, 0), log2Side(wanted, 1)), wanted.updates());
  }

  private static int log2Side(Case wanted, int axis) {
    return Integer.numberOfTrailingZeros(Case.sides(wanted.size())[axis]);
  }

  @Override
  public Map<Reading, Double> turn() {
    return Map.of(Reading.TIME, loop.nanosPerUpdate(updates));
  }
}
