package aca.devs.internal.run;

/** Follows a run on rank 0. Calls come in an order that does not depend on threads or ranks. */
public interface Observer {
  /** Whether to call {@link #published}, which costs time and traffic. */
  default boolean followsCells() {
    return false;
  }

  /** Whether to call {@link #snapshot}. */
  default boolean takesSnapshots() {
    return false;
  }

  /** A slot's last value of an instant in which it published, by the space's name and by slot. */
  default void published(long time, int space, int slot, double value) {}

  /** A value has left the top model. Cells' first values are not reported. */
  default void output(long time, String port, double value) {}

  /** The last round of an instant is over. */
  default void instantEnded(long time) {}

  /**
   * The state after instant number 0, 1, ... 8, then 10, 12, 14, 16, then 20, 24 and so on.
   *
   * @param values published, by space and slot; not to be kept
   */
  default void snapshot(long instant, long time, double[][] values) {}
}
