package aca.engine.internal.plan;

import aca.kernels.internal.tile.Box;
import java.util.stream.IntStream;

/**
 * Which rank holds which domains. The ranks and the grid of domains are halved together, across the
 * lattice's longest side, so each rank gets a block. With too few domains, some get none.
 */
public record Ownership(Partition partition, int ranks) {
  /** The ranks from one up to below another, and the part of the grid that they share. */
  private record Share(int first, int end, Box grid) {}

  public int owner(int domain) {
    if (ranks == 1) {
      return 0;
    }
    Share share = new Share(0, ranks, partition.grid());
    while (share.end() - share.first() > 1) {
      Share lower = half(share, true);
      boolean inLower =
          lower
              .grid()
              .contains(
                  partition.place(domain, 0),
                  partition.place(domain, 1),
                  partition.place(domain, 2));
      share = inLower ? lower : half(share, false);
    }
    return share.first();
  }

  /** A rank's part of the grid of domains. */
  public Box block(int rank) {
    Share share = new Share(0, ranks, partition.grid());
    while (share.end() - share.first() > 1) {
      Share lower = half(share, true);
      share = rank < lower.end() ? lower : half(share, false);
    }
    return share.grid();
  }

  /** A rank's domains, in rising order. */
  public int[] domains(int rank) {
    IntStream.Builder domains = IntStream.builder();
    block(rank)
        .forEachOutside(Box.ofSize(0, 0, 0), (x, y, z) -> domains.add(partition.domainAt(x, y, z)));
    return domains.build().toArray();
  }

  private Share half(Share share, boolean lower) {
    Box grid = share.grid();
    int axis = 0;
    for (int other = 1; other < 3; other++) {
      axis = length(grid, other) > length(grid, axis) ? other : axis;
    }
    int count = share.end() - share.first();
    int middle = share.first() + count / 2;
    int cut =
        grid.low(axis)
            + (int) Math.round((double) grid.size(axis) * (middle - share.first()) / count);
    Box part = new Box(grid.low().clone(), grid.high().clone());
    (lower ? part.high() : part.low())[axis] = cut;
    return lower ? new Share(share.first(), middle, part) : new Share(middle, share.end(), part);
  }

  /** Zero where there is nothing to cut. */
  private long length(Box grid, int axis) {
    return grid.size(axis) > 1 ? (long) grid.size(axis) * partition.size(axis) : 0;
  }
}
