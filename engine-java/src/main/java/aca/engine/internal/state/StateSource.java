package aca.engine.internal.state;

/** A lattice's states, by site number. Reads are short, in any order, and from several threads. */
public interface StateSource {
  /** Puts the states of {@code length} sites from {@code firstSite} on into the array. */
  void read(long firstSite, byte[] into, int offset, int length);

  static StateSource of(byte[] states) {
    return (firstSite, into, offset, length) ->
        System.arraycopy(states, (int) firstSite, into, offset, length);
  }
}
