package aca.engine.internal.plan;

import aca.kernels.internal.rule.Axis;
import aca.kernels.internal.rule.Offset;
import aca.kernels.internal.tile.Box;
import aca.kernels.internal.tile.TileLayout;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sites of a tile that other domains may write, numbered. A site with several copies in the
 * tile has one number. All wrapping is settled here, so that the walk is only look-ups.
 */
final class Rim {
  /**
   * For each boundary site of a domain, the rim sites that its update reaches.
   *
   * @param starts where each site's part of the other arrays begins
   * @param offsets each one's number in the footprint
   */
  record Reach(int[] starts, int[] sites, int[] offsets) {}

  private final Partition partition;
  private final int sitesPerCell;
  private final Box held = new Box(new int[3], new int[3]);
  private final Box hole;
  private final int[] positions;
  private final Reach touches;

  Rim(Partition partition, Shape shape) {
    this.partition = partition;
    TileLayout layout = partition.layout();
    sitesPerCell = partition.geometry().sitesPerCell();
    int[] intrusion = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      Axis along = partition.geometry().axis(axis);
      int halo = partition.isCut(axis) ? layout.halo(axis) : 0;
      int high = shape.cells().size(axis) + halo;
      held.high()[axis] = along.periodic() ? Math.min(high, along.cells()) : high;
      held.low()[axis] =
          along.periodic() ? Math.max(-halo, held.high(axis) - along.cells()) : -halo;
      intrusion[axis] = partition.isCut(axis) ? partition.footprint().writeRadius(axis) : 0;
    }
    hole = shape.cells().shrink(intrusion);
    IntStream.Builder all = IntStream.builder();
    held.forEachOutside(
        hole,
        (x, y, z) -> {
          for (int site = 0; site < sitesPerCell; site++) {
            all.add(layout.position(x, y, z, site));
          }
        });
    positions = all.build().toArray();
    touches = reach(shape, new int[3], partition.footprint().touches(), true);
  }

  int size() {
    return positions.length;
  }

  int position(int site) {
    return positions[site];
  }

  /** What the domain's own updates touch. */
  Reach touches() {
    return touches;
  }

  /** What a neighbour's updates may write, given where its first cell lies in this tile. */
  Reach writesOf(Shape neighbour, int[] origin) {
    return reach(neighbour, origin, partition.footprint().writes(), false);
  }

  private Reach reach(Shape shape, int[] origin, List<List<Offset>> footprint, boolean own) {
    IntStream.Builder starts = IntStream.builder().add(0);
    IntStream.Builder sites = IntStream.builder();
    IntStream.Builder offsets = IntStream.builder();
    int[] count = {0};
    shape
        .cells()
        .forEachOutside(
            shape.interior(),
            (x, y, z) -> {
              for (List<Offset> ofSite : footprint) {
                for (int i = 0; i < ofSite.size(); i++) {
                  Offset to = ofSite.get(i);
                  int atX = wrap(0, origin[0] + x + to.dx(), own);
                  int atY = wrap(1, origin[1] + y + to.dy(), own);
                  int atZ = wrap(2, origin[2] + z + to.dz(), own);
                  if (held.contains(atX, atY, atZ) && !hole.contains(atX, atY, atZ)) {
                    sites.add(held.numberOutside(hole, atX, atY, atZ) * sitesPerCell + to.site());
                    offsets.add(i);
                    count[0]++;
                  }
                }
                starts.add(count[0]);
              }
            });
    return new Reach(starts.build().toArray(), sites.build().toArray(), offsets.build().toArray());
  }

  /** Along a cut axis a neighbour does not wrap: each of its periodic images is a neighbour. */
  private int wrap(int axis, int coordinate, boolean own) {
    Axis along = partition.geometry().axis(axis);
    if (held.spans(axis, coordinate) || !along.periodic() || (partition.isCut(axis) && !own)) {
      return coordinate;
    }
    return held.low(axis) + Math.floorMod(coordinate - held.low(axis), along.cells());
  }
}
