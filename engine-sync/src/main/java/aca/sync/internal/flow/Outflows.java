package aca.sync.internal.flow;

import static aca.sync.internal.flow.Sciddica.EAST;
import static aca.sync.internal.flow.Sciddica.FIELDS;
import static aca.sync.internal.flow.Sciddica.GROUND;
import static aca.sync.internal.flow.Sciddica.NORTH;
import static aca.sync.internal.flow.Sciddica.SOUTH;
import static aca.sync.internal.flow.Sciddica.THICKNESS;
import static aca.sync.internal.flow.Sciddica.WEST;

import aca.kernels.internal.Unchecked;
import aca.sync.internal.Kernel;
import aca.sync.internal.Tile;
import java.util.Arrays;

/**
 * SciddicaT's first process: what each cell gives its neighbours. It reports every cell that flows
 * or just stopped, even at an unchanged rate, since those are the cells round which thickness
 * moves.
 */
final class Outflows implements Kernel {
  private static final int DRY = 0;

  private final Tile tile;
  private final byte[] lastSets;

  Outflows(Tile tile) {
    this.tile = tile;
    this.lastSets = new byte[tile.length()];
  }

  @Override
  public long apply(int x, int y, long cells) {
    int first = tile.at(x, y);
    double[] fields = tile.records();
    long row = (long) tile.stride() * FIELDS;
    long flowing = 0;
    byte[] sets = lastSets;
    long unsure = 0;
    // The few cells that need elimination wait, which keeps this loop's values in registers.
    for (long left = cells; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      int set = sets[first + bit];
      long i = (long) (first + bit) * FIELDS;
      if (isMobile(fields, i) ? !flow(fields, i, row, set) : set != DRY) {
        unsure |= 1L << bit;
      }
      flowing |= hasNeighbour(set) << bit;
    }
    return unsure == 0 ? flowing : flowing | findSets(first, unsure);
  }

  private long findSets(int first, long cells) {
    double[] fields = tile.records();
    long row = (long) tile.stride() * FIELDS;
    long flowing = 0;
    for (long left = cells; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      int i = (first + bit) * FIELDS;
      int set = DRY;
      if (isMobile(fields, i)) {
        set =
            Levelling.eliminate(
                mobile(fields, i),
                base(fields, i),
                surface(fields, i - row),
                surface(fields, i - FIELDS),
                surface(fields, i + FIELDS),
                surface(fields, i + row));
        flow(fields, i, row, set);
      } else {
        Arrays.fill(fields, i + NORTH, i + SOUTH + 1, 0);
      }
      lastSets[first + bit] = (byte) set;
      flowing |= hasNeighbour(set) << bit;
    }
    return flowing;
  }

  /** Stores the outflows that follow from a set, and says whether that set is sure to be right. */
  private static boolean flow(double[] fields, long i, long row, int set) {
    double mobile = mobile(fields, i);
    double u0 = base(fields, i);
    double u1 = surface(fields, i - row);
    double u2 = surface(fields, i - FIELDS);
    double u3 = surface(fields, i + FIELDS);
    double u4 = surface(fields, i + row);
    double level = Levelling.level(set, mobile, u0, u1, u2, u3, u4);
    Unchecked.set(fields, i + NORTH, Levelling.outflow(set, 1, level, u1));
    Unchecked.set(fields, i + WEST, Levelling.outflow(set, 2, level, u2));
    Unchecked.set(fields, i + EAST, Levelling.outflow(set, 3, level, u3));
    Unchecked.set(fields, i + SOUTH, Levelling.outflow(set, 4, level, u4));
    return Levelling.confirms(set, level, mobile, u0, u1, u2, u3, u4);
  }

  private static boolean isMobile(double[] fields, long i) {
    return Unchecked.get(fields, i + THICKNESS) > Levelling.ADHERENCE;
  }

  private static double mobile(double[] fields, long i) {
    return Unchecked.get(fields, i + THICKNESS) - Levelling.ADHERENCE;
  }

  private static double base(double[] fields, long i) {
    return Unchecked.get(fields, i + GROUND) + Levelling.ADHERENCE;
  }

  private static double surface(double[] fields, long i) {
    return Unchecked.get(fields, i + GROUND) + Unchecked.get(fields, i + THICKNESS);
  }

  /** 1 or 0, without a branch. */
  private static long hasNeighbour(int set) {
    return (long) Levelling.SELF - set >>> 63;
  }
}
