package aca.sync.internal;

import java.util.List;

/** The eight ways out of a part. Corners come first, as an edge's promise rests on its corners'. */
enum Side {
  NORTH_WEST(-1, -1),
  NORTH_EAST(1, -1),
  SOUTH_WEST(-1, 1),
  SOUTH_EAST(1, 1),
  NORTH(0, -1),
  WEST(-1, 0),
  EAST(1, 0),
  SOUTH(0, 1);

  static final List<Side> ALL = List.of(values());
  static final int COUNT = ALL.size();
  private static final Side[] BY_OFFSET = new Side[9];

  static {
    ALL.forEach(side -> BY_OFFSET[3 * side.dy + side.dx + 4] = side);
  }

  final int dx;
  final int dy;

  Side(int dx, int dy) {
    this.dx = dx;
    this.dy = dy;
  }

  static Side of(int dx, int dy) {
    return BY_OFFSET[3 * dy + dx + 4];
  }

  Side opposite() {
    return of(-dx, -dy);
  }

  boolean isCorner() {
    return dx != 0 && dy != 0;
  }

  /** How many cells lie between a cell of the part and this edge or corner. */
  int depth(Layout.Box box, int x, int y) {
    return Math.max(depth(dx, x, box.width()), depth(dy, y, box.height()));
  }

  private static int depth(int direction, int position, int size) {
    return direction == 0 ? 0 : direction < 0 ? position : size - 1 - position;
  }
}
