package aca.engine.internal.plan;

import aca.kernels.internal.rule.Footprint;
import aca.kernels.internal.rule.Geometry;
import aca.kernels.internal.rule.Rule;
import aca.kernels.internal.tile.TileLayout;

/**
 * The default size of a domain. It shapes the trajectory, so it must never look at the hardware.
 */
public final class DomainSize {
  /** What every GPU gives a work-group. */
  public static final int TILE_BYTES = 32 * 1024;

  /** Smaller domains spend too much on their borders. */
  private static final long SMALLEST_SITES = 1 << 16;

  /** Domains grow past the smallest only while this many are left to keep a GPU busy. */
  private static final long WANTED_DOMAINS = 256;

  private DomainSize() {}

  /** The lattice, with its longest side halved until it is small enough. */
  public static int[] standard(Geometry geometry, Rule rule) {
    Footprint footprint = Footprint.of(rule);
    int bits = TileLayout.bitsFor(rule.states());
    long mostSites = Math.max(SMALLEST_SITES, geometry.sites() / WANTED_DOMAINS);
    int[] size = {geometry.cells(0), geometry.cells(1), geometry.cells(2)};
    while ((long) size[0] * size[1] * size[2] * geometry.sitesPerCell() > mostSites
        || TileLayout.of(geometry, footprint, bits, size).bytes(size[2]) > TILE_BYTES) {
      int longest = size[2] >= Math.max(size[0], size[1]) ? 2 : size[1] >= size[0] ? 1 : 0;
      if (size[longest] <= Math.max(1, 2 * footprint.halo(longest))) {
        // The halo alone is too large to fit, and more domains would only add halos.
        break;
      }
      size[longest] = (size[longest] + 1) / 2;
    }
    return size;
  }
}
