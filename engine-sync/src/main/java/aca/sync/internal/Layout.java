package aca.sync.internal;

import aca.common.InputException;

/** A grid cut into columns and rows of parts, which are numbered row by row. */
public record Layout(int width, int height, boolean periodic, int columns, int rows) {
  /** A layer of doubles must fit in one message. */
  public static final int MAX_CELLS = 200_000_000;

  public static final int MAX_PARTS = 1 << 16;

  /** Stands for what lies beyond a closed edge. */
  static final int NONE = -1;

  /** The cells of one part. */
  public record Box(int x, int y, int width, int height) {}

  public Layout {
    if (width < 1 || height < 1 || (long) width * height > MAX_CELLS) {
      throw new InputException(
          "a grid must have 1 to " + MAX_CELLS + " cells, not " + width + "x" + height);
    }
    if (columns < 1 || rows < 1 || (long) columns * rows > MAX_PARTS) {
      throw new InputException(
          "there must be 1 to " + MAX_PARTS + " parts, not " + columns + "x" + rows);
    }
  }

  /** The shortest cut into a part for each worker, or into as many as the grid has room for. */
  public static Layout forWorkers(
      int width, int height, boolean periodic, int radius, long workers) {
    for (int parts = (int) Math.min(workers, MAX_PARTS); parts > 1; parts--) {
      Layout best = null;
      for (int columns = 1; columns <= Math.min(parts, width); columns++) {
        if (parts % columns == 0) {
          Layout layout = new Layout(width, height, periodic, columns, parts / columns);
          if (layout.fits(radius) && (best == null || layout.cutLength() < best.cutLength())) {
            best = layout;
          }
        }
      }
      if (best != null) {
        return best;
      }
    }
    return new Layout(width, height, periodic, 1, 1);
  }

  private long cutLength() {
    return (long) (columns - 1) * height + (long) (rows - 1) * width;
  }

  /** Whether every halo lies within the parts next to it. */
  boolean fits(int radius) {
    return (width / columns >= radius || columns == 1 && !periodic)
        && (height / rows >= radius || rows == 1 && !periodic);
  }

  public int parts() {
    return columns * rows;
  }

  public Box box(int part) {
    int x = start(part % columns, columns, width);
    int y = start(part / columns, rows, height);
    return new Box(
        x,
        y,
        start(part % columns + 1, columns, width) - x,
        start(part / columns + 1, rows, height) - y);
  }

  /** The rank that holds a part. */
  int owner(int part, int ranks) {
    return start(part, parts(), ranks);
  }

  int neighbour(int part, Side side) {
    int column = wrap(part % columns + side.dx, columns);
    int row = wrap(part / columns + side.dy, rows);
    return column == NONE || row == NONE ? NONE : row * columns + column;
  }

  int wrap(int position, int size) {
    if (position >= 0 && position < size) {
      return position;
    }
    return periodic ? Math.floorMod(position, size) : NONE;
  }

  /** Where one of {@code pieces} even pieces of a length starts. */
  static int start(int piece, int pieces, int length) {
    return (int) ((long) piece * length / pieces);
  }
}
