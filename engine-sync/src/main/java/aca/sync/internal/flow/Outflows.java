package aca.sync.internal.flow;

import static aca.sync.internal.flow.Sciddica.EAST;
import static aca.sync.internal.flow.Sciddica.FIELDS;
import static aca.sync.internal.flow.Sciddica.GROUND;
import static aca.sync.internal.flow.Sciddica.NORTH;
import static aca.sync.internal.flow.Sciddica.SOUTH;
import static aca.sync.internal.flow.Sciddica.THICKNESS;
import static aca.sync.internal.flow.Sciddica.WEST;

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
  private final double[] fields;
  private final int row;
  private final byte[] lastSets;

  Outflows(Tile tile) {
    this.tile = tile;
    this.fields = tile.records();
    this.row = tile.stride() * FIELDS;
    this.lastSets = new byte[tile.length()];
  }

  @Override
  public long apply(int x, int y, long cells) {
    int first = tile.at(x, y);
    long flowing = 0;
    long unsure = 0;
    // The few cells that need elimination wait, which keeps this loop's values in registers.
    for (long left = cells; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      int set = lastSets[first + bit];
      int i = (first + bit) * FIELDS;
      if (isMobile(i) ? !flow(i, set) : set != DRY) {
        unsure |= 1L << bit;
      }
      flowing |= hasNeighbour(set) << bit;
    }
    return unsure == 0 ? flowing : flowing | findSets(first, unsure);
  }

  private long findSets(int first, long cells) {
    long flowing = 0;
    for (long left = cells; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      int i = (first + bit) * FIELDS;
      int set = DRY;
      if (isMobile(i)) {
        set = Levelling.eliminate(mobile(i), base(i), surface(i - row), surface(i - FIELDS), surface(i + FIELDS), surface(i + row));
        flow(i, set);
      } else {
        Arrays.fill(fields, i + NORTH, i + SOUTH + 1, 0);
      }
      lastSets[first + bit] = (byte) set;
      flowing |= hasNeighbour(set) << bit;
    }
    return flowing;
  }

  /** Stores the outflows that follow from a set, and says whether that set is sure to be right. */
  private boolean flow(int i, int set) {
    double mobile = mobile(i);
    double u0 = base(i);
    double u1 = surface(i - row);
    double u2 = surface(i - FIELDS);
    double u3 = surface(i + FIELDS);
    double u4 = surface(i + row);
    double level = Levelling.level(set, mobile, u0, u1, u2, u3, u4);
    fields[i + NORTH] = Levelling.outflow(set, 1, level, u1);
    fields[i + WEST] = Levelling.outflow(set, 2, level, u2);
    fields[i + EAST] = Levelling.outflow(set, 3, level, u3);
    fields[i + SOUTH] = Levelling.outflow(set, 4, level, u4);
    return Levelling.confirms(set, level, mobile, u0, u1, u2, u3, u4);
  }

  private boolean isMobile(int i) {
    return fields[i + THICKNESS] > Levelling.ADHERENCE;
  }

  private double mobile(int i) {
    return fields[i + THICKNESS] - Levelling.ADHERENCE;
  }

  private double base(int i) {
    return fields[i + GROUND] + Levelling.ADHERENCE;
  }

  private double surface(int i) {
    return fields[i + GROUND] + fields[i + THICKNESS];
  }

  /** 1 or 0, without a branch. */
  private static long hasNeighbour(int set) {
    return Levelling.SELF - set >>> 31;
  }
}
