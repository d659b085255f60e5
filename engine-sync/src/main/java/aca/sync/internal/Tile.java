package aca.sync.internal;

import aca.common.InputException;
import java.util.List;

/** One part's cells, in a halo of copies of its neighbours'. Cell (0, 0) is the part's first. */
public final class Tile {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private final Layout layout;
  private final Layout.Box box;
  private final int halo;
  private final int stride;
  private final int length;
  private final Plane[] planes;
  private final double[] records;

  Tile(Layout layout, int part, Rule rule) {
    List<Plane.Spec> specs = rule.planes();
    this.layout = layout;
    this.box = layout.box(part);
    this.halo = rule.radius();
    // Odd, or a flow down a column could crowd into a few sets of the cache.
    this.stride = box.width() + 2 * halo | 1;
    long cells = (long) stride * (box.height() + 2 * halo);
    if (cells * (rule.interleaved() ? specs.size() : 1) > MAX_LENGTH) {
      throw new InputException(
          "a part of " + box.width() + "x" + box.height() + " cells is too large; use more parts");
    }
    this.length = (int) cells;
    this.planes = new Plane[specs.size()];
    this.records = new double[rule.interleaved() ? length * planes.length : 0];
    for (int p = 0; p < planes.length; p++) {
      planes[p] =
          rule.interleaved()
              ? new Plane.Field(records, planes.length, p)
              : specs.get(p).type().allocate(length);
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

  /** The one array of an interleaved rule. */
  public double[] records() {
    return records;
  }
}
