package aca.sync.internal.flow;

import aca.sync.internal.Kernel;
import aca.sync.internal.Tile;

/**
 * SciddicaT's first process: what each cell gives its neighbours. It reports every cell that flows
 * or just stopped, even at an unchanged rate, since those are the cells round which thickness
 * moves.
 */
final class Outflows implements Kernel {
  private final Tile tile;
  private final double[] ground;
  private final double[] thickness;
  private final double[] north;
  private final double[] west;
  private final double[] east;
  private final double[] south;
  private final byte[] lastSets;

  Outflows(Tile tile) {
    this.tile = tile;
    this.ground = tile.doubles(Sciddica.GROUND);
    this.thickness = tile.doubles(Sciddica.THICKNESS);
    this.north = tile.doubles(Sciddica.NORTH);
    this.west = tile.doubles(Sciddica.WEST);
    this.east = tile.doubles(Sciddica.EAST);
    this.south = tile.doubles(Sciddica.SOUTH);
    this.lastSets = new byte[tile.length()];
  }

  @Override
  public long apply(int x, int y, long cells) {
    double[] z = ground;
    double[] h = thickness;
    int first = tile.at(x, y);
    int stride = tile.stride();
    long flowing = 0;
    for (long left = cells; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      int i = first + bit;
      int last = lastSets[i];
      int set = last;
      if (h[i] > Levelling.ADHERENCE) {
        double mobile = h[i] - Levelling.ADHERENCE;
        double u0 = z[i] + Levelling.ADHERENCE;
        double u1 = z[i - stride] + h[i - stride];
        double u2 = z[i - 1] + h[i - 1];
        double u3 = z[i + 1] + h[i + 1];
        double u4 = z[i + stride] + h[i + stride];
        double level = Levelling.level(set, mobile, u0, u1, u2, u3, u4);
        if (!Levelling.confirms(set, level, mobile, u0, u1, u2, u3, u4)) {
          set = Levelling.eliminate(mobile, u0, u1, u2, u3, u4);
          level = Levelling.level(set, mobile, u0, u1, u2, u3, u4);
          lastSets[i] = (byte) set;
        }
        north[i] = Levelling.outflow(set, 1, level, u1);
        west[i] = Levelling.outflow(set, 2, level, u2);
        east[i] = Levelling.outflow(set, 3, level, u3);
        south[i] = Levelling.outflow(set, 4, level, u4);
      } else if (last != 0) {
        north[i] = 0;
        west[i] = 0;
        east[i] = 0;
        south[i] = 0;
        lastSets[i] = 0;
      }
      flowing |= (long) (Levelling.SELF - (set | last) >>> 31) << bit;
    }
    return flowing;
  }
}
