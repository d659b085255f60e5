package aca.sync;

import aca.sync.internal.Plane;
import aca.sync.internal.Tile;
import java.util.stream.IntStream;

/** The cell that users' code sees: a cursor over a tile that holds back what is set. */
final class TileCell implements Cell {
  /** Receives a value that differs from the one in the tile. */
  interface Sink {
    void accept(int layer, int at, long bits);
  }

  private final Layer[] layers;
  private final Plane[] planes;
  private final int[] offsets;
  private final long[] values;
  private long setLayers;
  private int at;
  private int x;
  private int y;

  /** A cursor that reads neighbours, or one that refuses to, for a tile that is being filled. */
  TileCell(Automaton automaton, Tile tile, boolean readsNeighbours) {
    Neighbourhood near = automaton.neighbourhood;
    this.layers = automaton.layers;
    this.planes = IntStream.range(0, layers.length).mapToObj(tile::plane).toArray(Plane[]::new);
    this.offsets =
        IntStream.range(0, readsNeighbours ? near.size() : 0)
            .map(n -> near.dy(n) * tile.stride() + near.dx(n))
            .toArray();
    this.values = new long[layers.length];
  }

  static byte toByte(Object layer, int value) {
    if (value != (byte) value) {
      throw new IllegalArgumentException("layer " + layer + " holds -128 to 127, not " + value);
    }
    return (byte) value;
  }

  TileCell moveTo(int at, int gridX, int gridY) {
    this.at = at;
    this.x = gridX;
    this.y = gridY;
    this.setLayers = 0;
    return this;
  }

  /** Hands over the new values of this cell, and says whether there were any. */
  boolean flush(Sink sink) {
    boolean changed = false;
    for (long left = setLayers; left != 0; left &= left - 1) {
      int layer = Long.numberOfTrailingZeros(left);
      if (planes[layer].bits(at) != values[layer]) {
        sink.accept(layer, at, values[layer]);
        changed = true;
      }
    }
    return changed;
  }

  @Override
  public int x() {
    return x;
  }

  @Override
  public int y() {
    return y;
  }

  @Override
  public int neighbours() {
    return offsets.length;
  }

  @Override
  public byte get(Layer.OfByte layer) {
    return ((Plane.Bytes) plane(layer)).values()[at];
  }

  @Override
  public int get(Layer.OfInt layer) {
    return ((Plane.Ints) plane(layer)).values()[at];
  }

  @Override
  public double get(Layer.OfDouble layer) {
    return ((Plane.Doubles) plane(layer)).values()[at];
  }

  @Override
  public byte get(Layer.OfByte layer, int neighbour) {
    return ((Plane.Bytes) plane(layer)).values()[place(neighbour)];
  }

  @Override
  public int get(Layer.OfInt layer, int neighbour) {
    return ((Plane.Ints) plane(layer)).values()[place(neighbour)];
  }

  @Override
  public double get(Layer.OfDouble layer, int neighbour) {
    return ((Plane.Doubles) plane(layer)).values()[place(neighbour)];
  }

  @Override
  public void set(Layer.OfByte layer, int value) {
    hold(layer, toByte(layer, value));
  }

  @Override
  public void set(Layer.OfInt layer, int value) {
    hold(layer, value);
  }

  @Override
  public void set(Layer.OfDouble layer, double value) {
    // One NaN for all, since processors differ in the bits of those that they make.
    hold(layer, Double.doubleToLongBits(value));
  }

  private Plane plane(Layer layer) {
    return planes[layer.indexIn(layers)];
  }

  private int place(int neighbour) {
    if (neighbour < 0 || neighbour >= offsets.length) {
      throw new IndexOutOfBoundsException(
          offsets.length == 0
              ? "the first state cannot read neighbours"
              : "neighbours are 0 to " + (offsets.length - 1) + ", not " + neighbour);
    }
    return at + offsets[neighbour];
  }

  private void hold(Layer layer, long bits) {
    values[layer.indexIn(layers)] = bits;
    setLayers |= 1L << layer.index;
  }
}
