package aca.engine.internal.state;

/** Takes all of a lattice's states in site order, a piece at a time. */
public interface StateSink {
  /** The next states. The array is used again after the call. */
  void accept(byte[] states, int length);
}
