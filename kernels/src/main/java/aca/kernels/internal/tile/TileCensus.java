package aca.kernels.internal.tile;

import aca.kernels.internal.rule.Axis;
import aca.kernels.internal.rule.Offset;
import aca.kernels.internal.rule.Rule;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the states and bonds of tiles whose halos are up to date. A bond is counted at the end
 * from which it points forward.
 */
public final class TileCensus {
  /** Whole sites of any width fit these bits, and one load fetches them at any shift. */
  private static final int CHUNK = 56;

  /** Up to this many states, comparing whole words with each state beats a look at each site. */
  private static final int FEW_STATES = 4;

  private final TileLayout layout;
  private final int states;
  private final List<List<Offset>> neighbours;
  private final int[][] forward;

  public TileCensus(TileLayout layout, Rule rule) {
    this.layout = layout;
    states = rule.states();
    neighbours = rule.neighbours();
    forward = new int[neighbours.size()][];
    Arrays.setAll(
        forward,
        site ->
            neighbours.get(site).stream()
                .mapToInt(to -> distance(site, to))
                .filter(distance -> distance > 0)
                .toArray());
  }

  private int distance(int site, Offset to) {
    return layout.of(to.dx(), to.dy(), to.dz(), to.site() - site);
  }

  /**
   * Adds a tile's counts: sites by state at the array's start, and if it is longer, bonds after
   * them at {@code a * states + b}, in either order of a and b.
   */
  public void add(Tile tile, long[] counts) {
    Box domain = tile.domain();
    int length = domain.size(0) * forward.length;
    boolean bonds = counts.length > states;
    for (int z = 0; z < domain.size(2); z++) {
      for (int y = 0; y < domain.size(1); y++) {
        int first = layout.position(0, y, z, 0);
        if (layout.bits() == 1 && states == 2 && (forward.length == 1 || !bonds)) {
          addBits(tile, first, length, bonds, counts);
        } else if (layout.bits() == 2 && states <= FEW_STATES && !bonds) {
          addPairsOfBits(tile, first, length, counts);
        } else {
          addSites(tile, first, length, bonds, counts);
        }
      }
    }
    if (bonds && tile.meetsEdge()) {
      addBackwardBondsToEdges(tile, counts);
    }
  }

  private void addSites(Tile tile, int first, int length, boolean bonds, long[] counts) {
    for (int site = 0; site < forward.length; site++) {
      for (int at = first + site; at < first + length; at += forward.length) {
        int state = tile.stored(at);
        counts[state]++;
        for (int bond = 0; bonds && bond < forward[site].length; bond++) {
          addBond(state, tile.get(at + forward[site][bond]), counts);
        }
      }
    }
  }

  private void addBond(int state, int other, long[] counts) {
    if (other != Axis.OUTSIDE) {
      counts[states + state * states + other]++;
    }
  }

  private void addBits(Tile tile, int first, int length, boolean bonds, long[] counts) {
    int ones = 0;
    for (int done = 0; done < length; done += CHUNK) {
      ones += Long.bitCount(Tile.bits(tile.bytes, first + done) & lowBits(length - done));
    }
    counts[0] += length - ones;
    counts[1] += ones;
    byte[] outside = tile.outside;
    for (int bond = 0; bonds && bond < forward[0].length; bond++) {
      int distance = forward[0][bond];
      int all = 0;
      int unlike = 0;
      int bothOnes = 0;
      for (int done = 0; done < length; done += CHUNK) {
        long here = Tile.bits(tile.bytes, first + done);
        long there = Tile.bits(tile.bytes, first + done + distance);
        long present = lowBits(length - done);
        if (outside != null) {
          present &= ~Tile.bits(outside, first + done + distance);
        }
        all += Long.bitCount(present);
        unlike += Long.bitCount((here ^ there) & present);
        bothOnes += Long.bitCount(here & there & present);
      }
      counts[2] += all - unlike - bothOnes;
      counts[3] += unlike;
      counts[5] += bothOnes;
    }
  }

  private void addPairsOfBits(Tile tile, int first, int length, long[] counts) {
    for (int done = 0; done < length; done += CHUNK / 2) {
      long word = Tile.bits(tile.bytes, 2L * (first + done));
      long present = lowBits(2 * Math.min(CHUNK, length - done)) & 0x5555555555555555L;
      for (int state = 0; state < states; state++) {
        long differs = word ^ state * 0x5555555555555555L;
        counts[state] += Long.bitCount(~(differs | differs >>> 1) & present);
      }
    }
  }

  private static long lowBits(int count) {
    return (1L << Math.min(CHUNK, count)) - 1;
  }

  /** A fixed edge has no tile that would count the bonds pointing forward from it. */
  private void addBackwardBondsToEdges(Tile tile, long[] counts) {
    Box domain = tile.domain();
    Box.ofSize(domain.size(0), domain.size(1), domain.size(2))
        .forEachOutside(
            tile.plain(),
            (x, y, z) -> {
              for (int site = 0; site < forward.length; site++) {
                int at = layout.position(x, y, z, site);
                for (Offset to : neighbours.get(site)) {
                  int beyond =
                      layout
                          .geometry()
                          .beyond(
                              domain.low(0) + x + to.dx(),
                              domain.low(1) + y + to.dy(),
                              domain.low(2) + z + to.dz());
                  if (beyond >= 0 && distance(site, to) < 0) {
                    addBond(tile.stored(at), beyond, counts);
                  }
                }
              }
            });
  }
}
