package aca.events;

/**
 * The place and time of one event, valid until the model returns. A {@code neighbour} is {@link
 * #SELF} or a number from 1 in {@link EventModel#neighbours}. The engine saves whatever is changed
 * through it, so a model has no undo code. Only the engine implements this.
 */
public interface Site {
  int SELF = 0;

  double time();

  /** The timer that is due. */
  int timer();

  /** The cell's coordinate along axis 0 (x), 1 (y) or 2 (z). */
  int coordinate(int axis);

  int siteInCell();

  /** False beyond an open edge. There every word reads as -1, and nothing may be changed. */
  boolean exists(int neighbour);

  long get(int neighbour, int word);

  void set(int neighbour, int word, long value);

  /**
   * Sets a timer, in place of what it held. A negative delay stops the run. One too short to change
   * a double means the next double, so an effect always follows its cause.
   */
  void schedule(int neighbour, int timer, double delay);

  /** Retracts a timer's event, if it has one. */
  void cancel(int neighbour, int timer);

  /** Adds one to a counter. */
  void count(int counter);

  /** The next number of this site's stream, in [0, 1). */
  double uniform();

  /** A whole number from 0 to {@code bound - 1}. */
  int below(int bound);

  /** A waiting time with mean {@code 1 / rate}; infinite if the rate is 0. */
  double exponential(double rate);
}
