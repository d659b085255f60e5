package aca.sync.internal;

import java.util.Arrays;

/** The cells of a part that changed in one phase, as words of 64 cells of a row. */
final class Changes {
  private int[] xs = new int[16];
  private int[] ys = new int[16];
  private long[] words = new long[16];
  private int size;

  void clear() {
    size = 0;
  }

  void add(int x, int y, long cells) {
    if (size == words.length) {
      xs = Arrays.copyOf(xs, 2 * size);
      ys = Arrays.copyOf(ys, 2 * size);
      words = Arrays.copyOf(words, 2 * size);
    }
    xs[size] = x;
    ys[size] = y;
    words[size] = cells;
    // Keeps the entry only if it has a cell, without a branch that could not be predicted.
    size += (int) ((cells | -cells) >>> 63);
  }

  int size() {
    return size;
  }

  int x(int i) {
    return xs[i];
  }

  int y(int i) {
    return ys[i];
  }

  long cells(int i) {
    return words[i];
  }

  /** The depth, from an edge or corner, of an entry's cell that is nearest to it. */
  int depth(int i, Side side, Layout.Box box) {
    int bit =
        side.dx < 0
            ? Long.numberOfTrailingZeros(words[i])
            : 63 - Long.numberOfLeadingZeros(words[i]);
    return side.depth(box, xs[i] + bit, ys[i]);
  }

  /** The least depth of all, or {@link Integer#MAX_VALUE} if nothing changed. */
  int nearest(Side side, Layout.Box box) {
    int nearest = Integer.MAX_VALUE;
    for (int i = 0; i < size && nearest > 0; i++) {
      nearest = Math.min(nearest, depth(i, side, box));
    }
    return nearest;
  }
}
