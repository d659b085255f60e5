package aca.engine.internal.plan;

/** How a domain's boundary updates are spaced, and the interior ones between them counted. */
public enum Counts {
  /**
   * Kalgin's: geometric gaps in steps, and binomial counts, drawn as normal where that is close.
   */
  NORMAL,
  /** Exponential gaps in time and Poisson counts: the continuous-time chain itself. */
  EXACT
}
