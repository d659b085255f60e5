package aca.bench.internal.sync;

import aca.sync.internal.flow.Landslide;
import aca.sync.internal.flow.Levelling;
import java.util.Arrays;

/**
 * The yardstick for active cells: SciddicaT on every cell at every step, with closed edges and the
 * engine's own arithmetic. Rows are separate arrays with a wall at each end, and each flow is also
 * stored at the cell that gets it, so that the JIT compiler vectorises the balance.
 */
final class FullPass {
  /** The flows out of one row, and those into its cells from the west and the east. */
  private record Flows(
      double[] north,
      double[] west,
      double[] east,
      double[] south,
      double[] fromWest,
      double[] fromEast) {
    Flows(int cells) {
      this(
          new double[cells],
          new double[cells],
          new double[cells],
          new double[cells],
          new double[cells],
          new double[cells]);
    }

    void put(int x, double toNorth, double toWest, double toEast, double toSouth) {
      north[x] = toNorth;
      west[x] = toWest;
      fromEast[x - 1] = toWest;
      east[x] = toEast;
      fromWest[x + 1] = toEast;
      south[x] = toSouth;
    }

    void clear() {
      Arrays.fill(north, 0);
      Arrays.fill(west, 0);
      Arrays.fill(east, 0);
      Arrays.fill(south, 0);
      Arrays.fill(fromWest, 0);
      Arrays.fill(fromEast, 0);
    }
  }

  private final int width;
  private final int height;
  private final double[][] ground;
  private final double[][] thickness;
  private final byte[][] lastSets;

  FullPass(Landslide slide) {
    width = slide.width();
    height = slide.height();
    ground = new double[height + 2][width + 2];
    thickness = new double[height + 2][width + 2];
    lastSets = new byte[height + 2][width + 2];
    Arrays.stream(ground).forEach(row -> Arrays.fill(row, Landslide.WALL));
    for (int cell = 0; cell < width * height; cell++) {
      ground[cell / width + 1][cell % width + 1] = slide.ground(cell);
      thickness[cell / width + 1][cell % width + 1] = slide.thickness()[cell];
    }
  }

  /** The balance follows one row behind, so that flows never leave the cache. */
  double[] inOneSweep(int steps) {
    Flows none = new Flows(width + 2);
    Flows[] ring = {new Flows(width + 2), new Flows(width + 2), new Flows(width + 2)};
    boolean[] used = new boolean[3];
    for (int step = 0; step < steps; step++) {
      for (int y = 1; y <= height + 1; y++) {
        if (used[y % 3]) {
          ring[y % 3].clear();
        }
        used[y % 3] = y <= height && findOutflows(y, ring[y % 3]);
        if (y > 1) {
          balance(
              thickness[y - 1], y == 2 ? none : ring[(y - 2) % 3], ring[(y - 1) % 3], ring[y % 3]);
        }
      }
    }
    return result();
  }

  private boolean findOutflows(int y, Flows flows) {
    double[] h = thickness[y];
    boolean any = false;
    for (int x = nextMobile(h, 1); x < h.length; x = nextMobile(h, x)) {
      x = findOutflowsFrom(x, y, flows);
      any = true;
    }
    return any;
  }

  private static int nextMobile(double[] h, int from) {
    for (int x = from; x < h.length; x++) {
      if (h[x] > Levelling.ADHERENCE) {
        return x;
      }
    }
    return h.length;
  }

  /** Handles a run of cells with mobile debris, and returns the first cell after it. */
  private int findOutflowsFrom(int first, int y, Flows flows) {
    double[] z = ground[y];
    double[] h = thickness[y];
    byte[] sets = lastSets[y];
    int x = first;
    for (; h[x] > Levelling.ADHERENCE; x++) {
      double mobile = h[x] - Levelling.ADHERENCE;
      double u0 = z[x] + Levelling.ADHERENCE;
      double u1 = ground[y - 1][x] + thickness[y - 1][x];
      double u2 = z[x - 1] + h[x - 1];
      double u3 = z[x + 1] + h[x + 1];
      double u4 = ground[y + 1][x] + thickness[y + 1][x];
      double level = Levelling.level(sets[x], mobile, u0, u1, u2, u3, u4);
      if (!Levelling.confirms(sets[x], level, mobile, u0, u1, u2, u3, u4)) {
        sets[x] = (byte) Levelling.eliminate(mobile, u0, u1, u2, u3, u4);
        level = Levelling.level(sets[x], mobile, u0, u1, u2, u3, u4);
      }
      flows.put(
          x,
          Levelling.outflow(sets[x], 1, level, u1),
          Levelling.outflow(sets[x], 2, level, u2),
          Levelling.outflow(sets[x], 3, level, u3),
          Levelling.outflow(sets[x], 4, level, u4));
    }
    return x;
  }

  private static void balance(double[] h, Flows above, Flows row, Flows below) {
    exchange(h, above.south, row.north);
    exchange(h, row.fromWest, row.west);
    exchange(h, row.fromEast, row.east);
    exchange(h, below.north, row.south);
  }

  // The compiler does not vectorise a loop with all four terms.
  private static void exchange(double[] h, double[] in, double[] out) {
    for (int x = 0; x < h.length; x++) {
      h[x] += in[x] - out[x];
    }
  }

  private double[] result() {
    double[] all = new double[width * height];
    for (int y = 0; y < height; y++) {
      System.arraycopy(thickness[y + 1], 1, all, y * width, width);
    }
    return all;
  }
}
