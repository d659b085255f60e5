package aca.common.internal.grid;

/** The colour of each state in pictures, which readers of those pictures need too. */
public final class StateColours {
  /** The PNG text key under which a picture says what part of a lattice it shows. */
  public static final String PNG_KEY = "aca-lattice";

  /** A pale ground, then Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final int[] FIRST = {
    0xF4F1E8, 0x0B5394, 0xE69F00, 0x009E73, 0xD55E00, 0x56B4E9, 0xCC79A7, 0xF0E442, 0x222222
  };

  private static final double GOLDEN_TURN = 0.6180339887498949;

  private StateColours() {}

  /** Distinct colours as 0xRRGGBB. A state's colour does not depend on how many there are. */
  public static int[] of(int states) {
    int[] colours = new int[states];
    for (int state = 0; state < states; state++) {
      colours[state] = state < FIRST.length ? FIRST[state] : spread(state);
    }
    return colours;
  }

  private static int spread(int state) {
    double hue = state * GOLDEN_TURN % 1 * 6;
    double top = 240 - 45 * (state % 3);
    double depth = top * (0.45 + 0.1 * (state % 5));
    int colour = 0;
    for (int phase = 5; phase > 0; phase -= 2) {
      double k = (phase + hue) % 6;
      colour = colour << 8 | (int) (top - depth * Math.max(0, Math.min(1, Math.min(k, 4 - k))));
    }
    return colour;
  }
}
