package aca.kernels.internal.tile;

import aca.kernels.internal.Stream;

/** Fills a {@link Batch}. There is a scalar way and a vector way, with the same result. */
public interface InteriorDraw {
  /** Draws {@code count} entries, and may write up to a vector's length more. */
  void fill(Interior interior, Stream stream, int firstIndex, int count, long[] entries);

  static InteriorDraw scalar() {
    return new ScalarDraw();
  }

  /** The vector way where this JVM and processor have one, and else the scalar way. */
  static InteriorDraw fastest() {
    return VectorSupport.FASTEST;
  }
}
