package aca.sync.internal;

import aca.common.InputException;
import aca.common.Transport;

/**
 * How a run is spread out.
 *
 * @param threads for each rank
 */
public record Settings(Layout layout, int threads, boolean lookahead, Transport transport) {
  public static final int MAX_THREADS = 1024;

  public Settings {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException("threads must be 1 to " + MAX_THREADS + ", not " + threads);
    }
  }

  int owner(int part) {
    return layout.owner(part, transport.size());
  }
}
