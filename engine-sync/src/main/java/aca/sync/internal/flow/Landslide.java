package aca.sync.internal.flow;

/**
 * The start of a debris flow, row by row from the north.
 *
 * @param altitude of the surface, debris included; NaN where there is no data
 * @param thickness of the debris: at least 0, and 0 where there is no altitude
 */
public record Landslide(int width, int height, double[] altitude, double[] thickness) {
  /** No altitude or thickness may be larger than this in size, so that none comes near a wall's. */
  public static final double MAX_VALUE = 1e12;

  /**
   * The ground where there is no cell. It is so high that the first round of elimination drops the
   * walls and nothing else, which is just as if they had never been candidates.
   */
  public static final double WALL = 1e100;

  /** The altitude beneath the debris. */
  public double ground(int cell) {
    return Double.isNaN(altitude[cell]) ? WALL : altitude[cell] - thickness[cell];
  }
}
