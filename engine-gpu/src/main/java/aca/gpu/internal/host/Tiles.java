package aca.gpu.internal.host;

import aca.engine.internal.cpu.TileLoader;
import aca.engine.internal.plan.Partition;
import aca.engine.internal.state.StateSource;
import aca.engine.internal.threads.Workers;
import aca.kernels.internal.Draws;
import aca.kernels.internal.rule.Axis;
import aca.kernels.internal.tile.Box;
import aca.kernels.internal.tile.Tile;
import java.util.Arrays;

/** The host's copy of a rank's tiles, one after another, and a record of each domain. */
public final class Tiles {
  private final Partition partition;
  private final int[] local;
  private final int tileBytes;
  private final int bits;
  private final byte[] bytes;
  private final int[] records;

  Tiles(Partition partition, int[] local, int tileBytes, StateSource source, Workers workers) {
    this.partition = partition;
    this.local = local;
    this.tileBytes = tileBytes;
    bits = partition.layout().bits();
    bytes = new byte[local.length * tileBytes + 1];
    records = new int[local.length * Fields.DOMAIN_SIZE];
    workers.forEach(
        local.length,
        (worker, group) -> {
          Tile tile = TileLoader.load(partition, local[group], source);
          pack(tile, group * tileBytes);
          describe(tile, group);
        });
  }

  private void pack(Tile tile, int first) {
    int length = (int) partition.layout().bytes(tile.domain().size(2));
    for (int at = 0, position = 0; at < length; at++) {
      int packed = 0;
      for (int shift = 0; shift < 8; shift += bits) {
        packed |= tile.stored(position++) << shift;
      }
      bytes[first + at] = (byte) packed;
    }
  }

  private void describe(Tile tile, int group) {
    int at = group * Fields.DOMAIN_SIZE;
    Box domain = tile.domain();
    Box interior = partition.shape(local[group]).interior();
    int perCell = partition.geometry().sitesPerCell();
    for (int axis = 0; axis < 3; axis++) {
      int scale = axis == 0 ? perCell : 1;
      boolean periodic = partition.geometry().axis(axis).periodic();
      records[at + Fields.LOW + axis] = domain.low(axis);
      records[at + Fields.SIZE + axis] = domain.size(axis);
      records[at + Fields.INTERIOR_LOW + axis] = interior.low(axis) * scale;
      records[at + Fields.INTERIOR_SIZE + axis] = interior.size(axis) * scale;
      records[at + Fields.INLAND_LOW + axis] = periodic ? 0 : tile.plain().low(axis) * scale;
      records[at + Fields.INLAND_HIGH + axis] =
          (periodic ? domain.size(axis) : tile.plain().high(axis)) * scale;
      records[at + Fields.WRAPS] |= wrapsAlong(axis, domain.size(axis)) ? 1 : 0;
    }
    int sites = (int) interior.cells() * perCell;
    records[at + Fields.INTERIOR_SITES] = sites;
    records[at + Fields.REJECTED] = (int) Draws.rejectedBelow(Math.max(1, sites));
    records[at + Fields.MEETS_EDGE] = tile.meetsEdge() ? 1 : 0;
  }

  private boolean wrapsAlong(int index, int size) {
    Axis axis = partition.geometry().axis(index);
    return axis.periodic() && size + 2 * partition.layout().halo(index) > axis.cells();
  }

  /** Whether a tile holds the site at this position elsewhere too. */
  boolean hasCopies(int group, int position) {
    int at = group * Fields.DOMAIN_SIZE;
    return records[at + Fields.WRAPS] != 0
        && (repeats(0, partition.layout().x(position), records[at + Fields.SIZE])
            || repeats(1, partition.layout().y(position), records[at + Fields.SIZE + 1])
            || repeats(2, partition.layout().z(position), records[at + Fields.SIZE + 2]));
  }

  private boolean repeats(int axis, int coordinate, int size) {
    int halo = partition.layout().halo(axis);
    int period = partition.geometry().cells(axis);
    return wrapsAlong(axis, size)
        && (coordinate - period >= -halo || coordinate < size + halo - period);
  }

  /** A work-group's number is its domain's place among the rank's. */
  public int groups() {
    return local.length;
  }

  /** All tiles, and one byte more that a session may use. */
  public byte[] bytes() {
    return bytes;
  }

  /** As {@link Fields} lists a domain. */
  public int[] records() {
    return records;
  }

  void read(int domain, int position, byte[] into, int offset, int length) {
    int first = Arrays.binarySearch(local, domain) * tileBytes;
    int mask = (1 << bits) - 1;
    long bit = (long) position * bits;
    for (int i = 0; i < length; i++, bit += bits) {
      into[offset + i] = (byte) (bytes[first + (int) (bit >>> 3)] >> (bit & 7) & mask);
    }
  }
}
