package aca.events;

import java.util.List;

/**
 * Where a neighbour lies, in cells from the site of an event.
 *
 * @param site which of that cell's sites it is, counted from 0
 */
public record Offset(int x, int y, int z, int site) {
  /** The four nearest neighbours on a square lattice: east, north, west, south. */
  public static final List<Offset> SQUARE = List.of(of(1, 0), of(0, 1), of(-1, 0), of(0, -1));

  /** An offset in a plane with one site a cell. */
  public static Offset of(int x, int y) {
    return new Offset(x, y, 0, 0);
  }
}
