package aca.engine.internal.plan;

import java.util.function.DoubleUnaryOperator;

/**
 * Marsaglia and Tsang's cover of a falling density with layers of equal area. Nearly every draw
 * from it is one multiplication, and so is the same on every JVM without a slow exact logarithm.
 *
 * @param edges each layer's width, from the base's up to 0
 * @param heights the density at each edge
 */
record Ziggurat(double[] edges, double[] heights) {
  static final int LAYERS = 256;

  static final Ziggurat EXPONENTIAL =
      of(7.69711747013105, 3.949659822581557e-3, x -> StrictMath.exp(-x), y -> -StrictMath.log(y));

  static final Ziggurat HALF_NORMAL =
      of(
          3.654152885361009,
          4.928673233974658e-3,
          x -> StrictMath.exp(-x * x / 2),
          y -> StrictMath.sqrt(-2 * StrictMath.log(y)));

  private static Ziggurat of(
      double tail, double area, DoubleUnaryOperator density, DoubleUnaryOperator inverse) {
    double[] edges = new double[LAYERS + 1];
    double[] heights = new double[LAYERS + 1];
    edges[1] = tail;
    heights[1] = density.applyAsDouble(tail);
    edges[0] = area / heights[1];
    for (int layer = 2; layer < LAYERS; layer++) {
      heights[layer] = heights[layer - 1] + area / edges[layer - 1];
      edges[layer] = inverse.applyAsDouble(heights[layer]);
    }
    heights[LAYERS] = 1;
    return new Ziggurat(edges, heights);
  }

  /** Where the tail begins. */
  double tail() {
    return edges[1];
  }

  /** The height that lies this share of the way up a layer. */
  double height(int layer, double share) {
    return heights[layer] + share * (heights[layer + 1] - heights[layer]);
  }
}
