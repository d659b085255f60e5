package aca.kernels.internal.tile;

import aca.kernels.internal.rule.Axis;
import aca.kernels.internal.rule.Geometry;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * One domain's private copy of its sites and its halo, packed. Kernels read any neighbour at a
 * fixed distance: where the lattice wraps within the tile, a site has several copies, and {@link
 * #set} keeps them equal.
 */
public final class Tile {
  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Lets a whole long be read at any site. */
  private static final int PADDING = 8;

  final byte[] bytes;

  /** A bit for each site beyond an open edge, if there is one: states may use every value. */
  final byte @Nullable [] outside;

  private final TileLayout layout;
  private final Box domain;
  private final Box plain;
  private final int logBits;
  private final int mask;
  private final boolean wraps;
  private final boolean meetsEdge;

  /** An empty tile for a box of the lattice. */
  public Tile(TileLayout layout, Box domain) {
    this.layout = layout;
    this.domain = domain;
    logBits = Integer.numberOfTrailingZeros(layout.bits());
    mask = (1 << layout.bits()) - 1;
    bytes = new byte[(int) layout.bytes(domain.size(2)) + PADDING];
    plain = Box.ofSize(domain.size(0), domain.size(1), domain.size(2));
    boolean anyWraps = false;
    boolean anyEdge = false;
    for (int index = 0; index < 3; index++) {
      Axis axis = layout.geometry().axis(index);
      int halo = layout.halo(index);
      if (wraps(index)) {
        anyWraps = true;
        plain.low()[index] += halo;
        plain.high()[index] -= halo;
      } else if (!axis.periodic()) {
        int reach = Math.max(1, halo);
        plain.low()[index] += Math.max(0, reach - domain.low(index));
        plain.high()[index] -= Math.max(0, domain.high(index) + reach - axis.cells());
        anyEdge |= plain.size(index) < domain.size(index);
      }
    }
    wraps = anyWraps;
    meetsEdge = anyEdge;
    outside = anyEdge ? new byte[(int) (layout.sites(domain.size(2)) / 8) + PADDING] : null;
  }

  private boolean wraps(int axis) {
    Geometry geometry = layout.geometry();
    return geometry.axis(axis).periodic()
        && domain.size(axis) + 2 * layout.halo(axis) > geometry.cells(axis);
  }

  public TileLayout layout() {
    return layout;
  }

  /** The domain, in the lattice's coordinates. */
  public Box domain() {
    return domain;
  }

  /** The domain's cells that are out of reach of every edge and have no copies. */
  public Box plain() {
    return plain;
  }

  /** Whether an update here can reach an edge that is not periodic. */
  public boolean meetsEdge() {
    return meetsEdge;
  }

  /** The state at a position, or {@link Axis#OUTSIDE}. */
  public int get(int position) {
    byte[] beyond = outside;
    if (beyond != null && (beyond[position >>> 3] >>> (position & 7) & 1) != 0) {
      return Axis.OUTSIDE;
    }
    return stored(position);
  }

  /** The state at a position that is known to be on the lattice. */
  public int stored(int position) {
    return bytes[position >>> 3 - logBits] >>> (position << logBits & 7) & mask;
  }

  /** Changes a site and all its copies. */
  public void set(int position, int state) {
    if (wraps) {
      setCopies(position, state);
    } else {
      store(position, state);
    }
  }

  void store(int position, int state) {
    int at = position >>> 3 - logBits;
    int shift = position << logBits & 7;
    bytes[at] = (byte) (bytes[at] & ~(mask << shift) | (state & mask) << shift);
  }

  private void setCopies(int position, int state) {
    int x = layout.x(position);
    int y = layout.y(position);
    int z = layout.z(position);
    if (plain.contains(x, y, z)) {
      store(position, state);
      return;
    }
    for (int dz = firstCopy(2, z); z + dz < end(2); dz += period(2)) {
      for (int dy = firstCopy(1, y); y + dy < end(1); dy += period(1)) {
        for (int dx = firstCopy(0, x); x + dx < end(0); dx += period(0)) {
          store(position + layout.of(dx, dy, dz, 0), state);
        }
      }
    }
  }

  /** The step from a coordinate to the lowest of its copies. */
  private int firstCopy(int axis, int coordinate) {
    int step = 0;
    while (coordinate + step - period(axis) >= -layout.halo(axis)) {
      step -= period(axis);
    }
    return step;
  }

  private int period(int axis) {
    Axis along = layout.geometry().axis(axis);
    return along.periodic() ? along.cells() : end(axis) + layout.halo(axis);
  }

  private int end(int axis) {
    return domain.size(axis) + layout.halo(axis);
  }

  /** Stores a run of states, which may include {@link Axis#OUTSIDE}, and none of their copies. */
  public void load(int position, byte[] states, int length) {
    int i = 0;
    byte[] beyond = outside;
    if (logBits == 0 && beyond == null && position % 8 == 0) {
      for (; i + 8 <= length; i += 8) {
        // The product gathers the low bits of eight bytes in its top byte.
        bytes[position + i >>> 3] =
            (byte) ((long) LONGS.get(states, i) * 0x0102040810204080L >>> 56);
      }
    }
    for (; i < length; i++) {
      int at = position + i;
      if (beyond != null && states[i] == (byte) Axis.OUTSIDE) {
        beyond[at >>> 3] |= (byte) (1 << (at & 7));
      } else {
        store(at, states[i]);
      }
    }
  }

  /** Copies out a run of states. */
  public void read(int position, byte[] into, int offset, int length) {
    int i = 0;
    for (; logBits == 0 && i + 8 <= length; i += 8) {
      // Each byte keeps its own bit of eight copies, and the addition carries that to its top.
      long spread = (bits(bytes, position + i) & 0xFF) * 0x0101010101010101L & 0x8040201008040201L;
      LONGS.set(into, offset + i, spread + 0x7F7F7F7F7F7F7F7FL >>> 7 & 0x0101010101010101L);
    }
    for (; i < length; i++) {
      into[offset + i] = (byte) stored(position + i);
    }
  }

  /** At least 57 bits of an array, from one bit on. */
  static long bits(byte[] array, long from) {
    return (long) LONGS.get(array, (int) (from >>> 3)) >>> (from & 7);
  }
}
