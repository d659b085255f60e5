package aca.engine.internal.plan;

import aca.kernels.internal.tile.TileLayout;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A quick way to tell that two of a domain's boundary updates share no site that is imported or
 * logged: their keys lie more than the reach apart.
 *
 * @param keys for each boundary site; empty where a site's number is its key
 */
public record Spacing(int[] keys, int reach) {
  /** The reach where no two updates can be told apart. */
  private static final int ANY = Integer.MAX_VALUE;

  static Spacing of(Partition partition, Shape shape, boolean touchedApart) {
    if (touchedApart && partition.footprint().writesOnlyItsOwnSite()) {
      return new Spacing(new int[0], 0);
    }
    TileLayout layout = partition.layout();
    if (IntStream.range(0, 3).anyMatch(axis -> layout.wraps(axis, shape.cells().size(axis)))) {
      return new Spacing(new int[0], ANY);
    }
    // Along every side of a domain, the sum of the coordinates changes.
    int[] keys =
        IntStream.range(0, shape.boundarySites())
            .map(shape::position)
            .map(position -> layout.x(position) + layout.y(position) + layout.z(position))
            .toArray();
    int farthest =
        partition.footprint().touches().stream()
            .flatMap(List::stream)
            .mapToInt(to -> Math.abs(to.dx() + to.dy() + to.dz()))
            .max()
            .orElse(0);
    return new Spacing(keys, 2 * farthest);
  }

  public int key(int boundarySite) {
    return keys.length == 0 ? boundarySite : keys[boundarySite];
  }
}
