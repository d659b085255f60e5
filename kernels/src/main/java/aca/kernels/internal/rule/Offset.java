package aca.kernels.internal.rule;

/**
 * A site as seen from another one.
 *
 * @param dx the distance in cells, likewise dy and dz
 * @param site which site of that cell
 */
public record Offset(int dx, int dy, int dz, int site) {
  public int along(int axis) {
    return axis == 0 ? dx : axis == 1 ? dy : dz;
  }

  /** This offset after another, whose site it starts from. */
  public Offset after(Offset first) {
    return new Offset(first.dx + dx, first.dy + dy, first.dz + dz, site);
  }

  /** The same site, as seen from the cell at another offset. */
  public Offset seenFrom(Offset origin) {
    return new Offset(dx - origin.dx, dy - origin.dy, dz - origin.dz, site);
  }
}
