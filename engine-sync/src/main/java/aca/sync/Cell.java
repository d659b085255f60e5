package aca.sync;

/**
 * One cell, during one call of a process. Reading gives the values from before the process, even
 * after {@code set}: what is set appears in all cells at once when the process ends.
 */
public interface Cell {
  /** The column, from 0 in the west. */
  int x();

  /** The row, from 0 in the north. */
  int y();

  /** The size of the {@link Neighbourhood}. */
  int neighbours();

  byte get(Layer.OfByte layer);

  int get(Layer.OfInt layer);

  double get(Layer.OfDouble layer);

  byte get(Layer.OfByte layer, int neighbour);

  int get(Layer.OfInt layer, int neighbour);

  double get(Layer.OfDouble layer, int neighbour);

  /** Refuses a value that is not a byte's. */
  void set(Layer.OfByte layer, int value);

  void set(Layer.OfInt layer, int value);

  void set(Layer.OfDouble layer, double value);
}
