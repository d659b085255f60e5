package aca.gpu.internal.host;

import aca.engine.internal.plan.Partition;

/**
 * A work-group's lanes and local memory. That holds its domain's record and header, a list of the
 * updates to try again, its counters, and if it fits the tile. The counters are the length of that
 * list, the tallies, and the claims; a census uses all but the first as its bins.
 *
 * @param tileBytes from one tile to the next
 * @param staged whether the tile is copied to local memory for each phase
 */
public record GroupShape(int lanes, long tileBytes, boolean staged, ClaimGrid grid, Bins tallies) {
  /** Four such groups fill half of a multiprocessor of compute capability 8.0. */
  private static final int LANES = 256;

  private static final int BYTES_FOR_HALF_OCCUPANCY = 40 * 1024;

  /** What CUDA gives a block unasked. Larger tiles would leave a multiprocessor nearly idle. */
  private static final int MOST_BYTES = 48 * 1024;

  /** Some OpenCL drivers keep arguments in local memory. */
  private static final int DRIVER_BYTES = 256;

  private static final int TALLY_COUNTERS = 256;
  private static final int MOST_CLAIMS = 4096;
  private static final int FEWEST_CLAIMS = 1024;

  /** Tiles are copied this many bytes at a time. */
  private static final int ALIGNMENT = 16;

  /** The properties aca.gpu.lanes and aca.gpu.local override the lanes and local bytes. */
  public static GroupShape of(Partition partition, int processes, Session.Limits limits) {
    int lanes = Math.max(1, Math.min(limits.lanes(), Integer.getInteger("aca.gpu.lanes", LANES)));
    long room =
        Math.min(
            limits.localBytes() - DRIVER_BYTES,
            Math.min(MOST_BYTES, Integer.getInteger("aca.gpu.local", MOST_BYTES)));
    // At least one byte more than the tile, since a census reads pairs of bytes.
    long tile = (partition.layout().bytes(partition.size(2)) / ALIGNMENT + 1) * ALIGNMENT;
    boolean staged = tile + bytesBeside(lanes, FEWEST_CLAIMS) <= room;
    long left = Math.min(room, BYTES_FOR_HALF_OCCUPANCY) - (staged ? tile : 0);
    int claims = MOST_CLAIMS;
    while (claims > FEWEST_CLAIMS && bytesBeside(lanes, claims) > left) {
      claims /= 2;
    }
    Bins tallies = Bins.within(Math.max(1, 2 * processes), TALLY_COUNTERS);
    return new GroupShape(lanes, tile, staged, ClaimGrid.of(partition, claims), tallies);
  }

  private static int bytesBeside(int lanes, int claims) {
    return Integer.BYTES
        * (Fields.DOMAIN_SIZE + Fields.HEADER_SIZE + lanes + 1 + TALLY_COUNTERS + claims);
  }

  int firstClaim() {
    return 1 + TALLY_COUNTERS;
  }

  public int counters() {
    return firstClaim() + (int) grid.size();
  }

  /** The local memory without the tile. */
  public int scratchBytes() {
    return bytesBeside(lanes, (int) grid.size());
  }

  public int stagedBytes() {
    return staged ? (int) tileBytes : 0;
  }
}
