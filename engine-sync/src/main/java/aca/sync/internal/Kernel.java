package aca.sync.internal;

/** An elementary process bound to one tile. It takes a row's cells 64 at a time. */
public interface Kernel {
  /**
   * Applies the process to cell (x + b, y) of the tile for each bit b of {@code cells}.
   *
   * @return those of the cells that changed; naming others too costs only time
   */
  long apply(int x, int y, long cells);

  /** Called after the last cell of a phase, to store values that other cells were not to see. */
  default void commit() {}

  /** Handles cell (x, y) of a tile, and says whether it changed. */
  interface OneCell {
    boolean apply(int x, int y);
  }

  static Kernel ofCells(OneCell action) {
    return (x, y, cells) -> {
      long changed = 0;
      for (long left = cells; left != 0; left &= left - 1) {
        if (action.apply(x + Long.numberOfTrailingZeros(left), y)) {
          changed |= Long.lowestOneBit(left);
        }
      }
      return changed;
    };
  }
}
