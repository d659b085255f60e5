package aca.sync;

import java.util.ArrayList;
import java.util.List;

/**
 * The cells that a cell can read, besides itself. They are numbered from 0 in reading order, so
 * that neighbour {@code size() - 1 - n} is opposite neighbour n. For von Neumann's of radius 1 that
 * is north, west, east, south.
 */
public final class Neighbourhood {
  private static final int MAX_RADIUS = 32;

  private record Offset(int dx, int dy) {}

  final int radius;
  final boolean square;
  private final List<Offset> offsets = new ArrayList<>();

  private Neighbourhood(int radius, boolean square) {
    if (radius < 1 || radius > MAX_RADIUS) {
      throw new IllegalArgumentException("a radius must be 1 to " + MAX_RADIUS + ", not " + radius);
    }
    this.radius = radius;
    this.square = square;
    for (int dy = -radius; dy <= radius; dy++) {
      for (int dx = -radius; dx <= radius; dx++) {
        if ((dx != 0 || dy != 0) && (square || Math.abs(dx) + Math.abs(dy) <= radius)) {
          offsets.add(new Offset(dx, dy));
        }
      }
    }
  }

  /** The cells within so many moves along rows and columns. */
  public static Neighbourhood vonNeumann(int radius) {
    return new Neighbourhood(radius, false);
  }

  /** The cells within so many rows and so many columns. */
  public static Neighbourhood moore(int radius) {
    return new Neighbourhood(radius, true);
  }

  public int size() {
    return offsets.size();
  }

  /** How many columns to the east a neighbour is. */
  public int dx(int neighbour) {
    return offsets.get(neighbour).dx();
  }

  /** How many rows to the south a neighbour is. */
  public int dy(int neighbour) {
    return offsets.get(neighbour).dy();
  }
}
