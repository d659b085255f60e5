package aca.sync.internal;

import java.util.List;

/** One part's cells, in a halo of copies of its neighbours'. Cell (0, 0) is the part's first. */
public final class Tile {
  private final Layout layout;
  private final Layout.Box box;
  private final int halo;
  private final int stride;
  private final int length;
  private final Plane[] planes;

  Tile(Layout layout, int part, int halo, List<Plane.Spec> specs) {
    this.layout = layout;
    this.box = layout.box(part);
    this.halo = halo;
    int row = box.width() + 2 * halo;
    // An odd number of cache lines, or a flow down a column would crowd into a few cache sets.
    this.stride = row < 64 ? row : ((row + 7) / 8 | 1) * 8;
    this.length = Math.multiplyExact(stride, box.height() + 2 * halo);
    this.planes = new Plane[specs.size()];
    for (int p = 0; p < planes.length; p++) {
      planes[p] = specs.get(p).type().allocate(length);
      planes[p].fill(specs.get(p).outside());
    }
  }

  /** Receives a cell's place in the planes and in the whole grid. */
  public interface Visitor {
    void visit(int at, int gridX, int gridY);
  }

  /** Visits the part's cells and those of its halo that are not beyond a closed edge. */
  public void forEachWithHalo(Visitor visitor) {
    for (int y = -halo; y < box.height() + halo; y++) {
      int gridY = layout.wrap(box.y() + y, layout.height());
      for (int x = -halo; gridY >= 0 && x < box.width() + halo; x++) {
        int gridX = layout.wrap(box.x() + x, layout.width());
        if (gridX >= 0) {
          visitor.visit(at(x, y), gridX, gridY);
        }
      }
    }
  }

  public int at(int x, int y) {
    return (y + halo) * stride + x + halo;
  }

  public int stride() {
    return stride;
  }

  /** The length of each plane's array. */
  public int length() {
    return length;
  }

  public Layout.Box box() {
    return box;
  }

  public Plane plane(int index) {
    return planes[index];
  }

  public double[] doubles(int index) {
    return ((Plane.Doubles) planes[index]).values();
  }
}
