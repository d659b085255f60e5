package aca.sync.internal.flow;

/**
 * SciddicaT's minimisation of differences: the level to which a cell's mobile debris would fill the
 * lowest of five heights, its own ground (u0) and its neighbours' surfaces (u1 to u4). A set of
 * those that lie below the level has bit n for height n.
 *
 * <p>The rule finds the set by elimination, whose branches a processor cannot predict. A cell's set
 * seldom changes from step to step, so callers try the last one first and {@link #confirms} it.
 */
public final class Levelling {
  /** Debris of this thickness or less sticks to the ground. */
  public static final double ADHERENCE = 0.001;

  /** The share of the way to the level that a flow goes in one step. */
  public static final double RELAXATION = 0.5;

  /** The set with only the cell itself, from which nothing flows. */
  public static final int SELF = 1;

  private static final int HEIGHTS = 5;
  private static final int ALL = (1 << HEIGHTS) - 1;
  // An average is off by less than 8 * 2^-53 of (|level| + mobile), and a non-member may stand
  // out from it by only a fifth of its distance from the level: 48 * 2^-53 would do.
  private static final double MARGIN = 0x1p-46;

  // A row of factors for each set, so that a member and a non-member take the same instructions.
  private static final int ROW = 16;
  private static final int SIGN = HEIGHTS;
  private static final int COUNT = 2 * HEIGHTS;
  private static final int SHARE = COUNT;
  private static final double[] FACTORS = new double[(ALL + 1) * ROW];

  static {
    for (int set = 0; set <= ALL; set++) {
      for (int n = 0; n < HEIGHTS; n++) {
        int member = set >> n & 1;
        FACTORS[set * ROW + n] = member;
        FACTORS[set * ROW + SIGN + n] = 2 * member - 1;
        FACTORS[set * ROW + SHARE + n] = member * RELAXATION;
      }
      FACTORS[set * ROW + COUNT] = set == 0 ? Double.NaN : Integer.bitCount(set);
    }
  }

  private Levelling() {}

  /** The average over a set, to the bit as the rule adds it; NaN for the empty set. */
  public static double level(
      int set, double mobile, double u0, double u1, double u2, double u3, double u4) {
    int row = (set & ALL) * ROW;
    double[] f = FACTORS;
    return (mobile
            + f[row] * u0
            + f[row + 1] * u1
            + f[row + 2] * u2
            + f[row + 3] * u3
            + f[row + 4] * u4)
        / f[row + COUNT];
  }

  /**
   * Whether elimination is sure to end with this set: its members are below its level and the rest
   * above, by more than rounding can undo. Any larger set then has a higher average, which drops no
   * member, and drops its highest non-member.
   */
  public static boolean confirms(
      int set, double level, double mobile, double u0, double u1, double u2, double u3, double u4) {
    int row = (set & ALL) * ROW + SIGN;
    double[] f = FACTORS;
    double margin = (Math.abs(level) + mobile) * MARGIN;
    return (level - u0) * f[row] > margin
        && (level - u1) * f[row + 1] > margin
        && (level - u2) * f[row + 2] > margin
        && (level - u3) * f[row + 3] > margin
        && (level - u4) * f[row + 4] > margin;
  }

  /** The rule itself. Where rounding leaves no height at all, the answer is {@link #SELF}. */
  public static int eliminate(
      double mobile, double u0, double u1, double u2, double u3, double u4) {
    int set = ALL;
    while (true) {
      double level = level(set, mobile, u0, u1, u2, u3, u4);
      int below =
          signBit(u0 - level)
              | signBit(u1 - level) << 1
              | signBit(u2 - level) << 2
              | signBit(u3 - level) << 3
              | signBit(u4 - level) << 4;
      if ((set & below) == set) {
        return set;
      }
      set &= below;
      if (set == 0) {
        return SELF;
      }
    }
  }

  // A comparison would be a branch, and the cells that come here are those too close to call.
  private static int signBit(double difference) {
    return (int) (Double.doubleToRawLongBits(difference) >>> 63);
  }

  /** What flows to neighbour n, from 1 to 4. No flow may come out as -0, which adds as 0 does. */
  public static double outflow(int set, int n, double level, double surface) {
    return (level - surface) * FACTORS[(set & ALL) * ROW + SHARE + n];
  }
}
