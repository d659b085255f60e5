package aca.kernels.internal.tile;

import aca.kernels.internal.Draws;

/**
 * The box of a tile that interior updates fall in, in the form that drawing needs. Along x it
 * counts sites, not cells.
 *
 * @param origin the position of its first site
 * @param plain the part that lies in {@link Tile#plain}, counted from that site
 */
public record Interior(
    int width, int height, int depth, int origin, int row, int plane, Box plain, long rejected) {

  public static Interior of(Tile tile, Box cells) {
    TileLayout layout = tile.layout();
    int perCell = layout.geometry().sitesPerCell();
    Box plain = new Box(new int[3], new int[3]);
    for (int axis = 0; axis < 3; axis++) {
      int scale = axis == 0 ? perCell : 1;
      plain.low()[axis] = (tile.plain().low(axis) - cells.low(axis)) * scale;
      plain.high()[axis] = (tile.plain().high(axis) - cells.low(axis)) * scale;
    }
    return new Interior(
        cells.size(0) * perCell,
        cells.size(1),
        cells.size(2),
        layout.position(cells.low(0), cells.low(1), cells.low(2), 0),
        (int) layout.row(),
        (int) layout.plane(),
        plain,
        Draws.rejectedBelow(Math.max(1, (int) cells.cells() * perCell)));
  }

  public int sites() {
    return width * height * depth;
  }

  /** Whether no interior update needs {@link Batch#NOT_PLAIN}. */
  public boolean allPlain() {
    return plain.contains(0, 0, 0) && plain.contains(width - 1, height - 1, depth - 1);
  }

  /** A batch's entry for the site at these coordinates. */
  long entry(int x, int y, int z, long word) {
    return (long) (origin + z * plane + y * row + x) << 32
        | (plain.contains(x, y, z) ? 0 : Batch.NOT_PLAIN)
        | Draws.digit(word);
  }
}
