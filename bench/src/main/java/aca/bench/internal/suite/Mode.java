package aca.bench.internal.suite;

/** How thoroughly to measure. */
public enum Mode {
  /** Shows only that a suite works: tiny cases, no fork, no warm-up and two brief iterations. */
  MOMENT,
  QUICK,
  FULL;

  public <T> T pick(T moment, T quick, T full) {
    return switch (this) {
      case MOMENT -> moment;
      case QUICK -> quick;
      case FULL -> full;
    };
  }
}
