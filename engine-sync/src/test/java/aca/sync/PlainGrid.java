package aca.sync;

import java.util.Arrays;
import java.util.function.Consumer;

/** The engine's plain twin: one array for each layer, and every cell visited by every process. */
final class PlainGrid implements Cell {
  private final Neighbourhood near;
  private final int width;
  private final int height;
  private final boolean periodic;
  private long[][] now;
  private long[][] next = {};
  private int x;
  private int y;

  PlainGrid(Automaton automaton, int width, int height, boolean periodic) {
    this.near = automaton.neighbourhood;
    this.width = width;
    this.height = height;
    this.periodic = periodic;
    this.now = new long[automaton.layers.length][width * height];
    for (Layer layer : automaton.layers) {
      Arrays.fill(now[layer.index], layer.spec.outside());
    }
  }

  void apply(Consumer<Cell> process) {
    next = Arrays.stream(now).map(long[]::clone).toArray(long[][]::new);
    for (y = 0; y < height; y++) {
      for (x = 0; x < width; x++) {
        process.accept(this);
      }
    }
    now = next;
  }

  int[] collect(Layer layer) {
    return Arrays.stream(now[layer.index]).mapToInt(bits -> (int) bits).toArray();
  }

  private long read(Layer layer, int dx, int dy) {
    int column = periodic ? Math.floorMod(x + dx, width) : x + dx;
    int row = periodic ? Math.floorMod(y + dy, height) : y + dy;
    boolean inside = column >= 0 && column < width && row >= 0 && row < height;
    return inside ? now[layer.index][row * width + column] : layer.spec.outside();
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
    return near.size();
  }

  @Override
  public byte get(Layer.OfByte layer) {
    return (byte) read(layer, 0, 0);
  }

  @Override
  public int get(Layer.OfInt layer) {
    return (int) read(layer, 0, 0);
  }

  @Override
  public double get(Layer.OfDouble layer) {
    return Double.longBitsToDouble(read(layer, 0, 0));
  }

  @Override
  public byte get(Layer.OfByte layer, int n) {
    return (byte) read(layer, near.dx(n), near.dy(n));
  }

  @Override
  public int get(Layer.OfInt layer, int n) {
    return (int) read(layer, near.dx(n), near.dy(n));
  }

  @Override
  public double get(Layer.OfDouble layer, int n) {
    return Double.longBitsToDouble(read(layer, near.dx(n), near.dy(n)));
  }

  @Override
  public void set(Layer.OfByte layer, int value) {
    next[layer.index][y * width + x] = value;
  }

  @Override
  public void set(Layer.OfInt layer, int value) {
    next[layer.index][y * width + x] = value;
  }

  @Override
  public void set(Layer.OfDouble layer, double value) {
    next[layer.index][y * width + x] = Double.doubleToLongBits(value);
  }
}
