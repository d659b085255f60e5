package aca.engine.internal.kalgin;

/** Told of every update of the serial back end, in order. */
public interface Trace {
  /** The iteration is the number that {@link KalginEngine#iterate} was given. */
  void update(long iteration, long site, double u);
}
