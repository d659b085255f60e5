package aca.bench.internal;

import aca.bench.internal.suite.Suite;
import java.util.ArrayList;
import java.util.List;

/** Every suite, in the order of the page. */
final class Suites {
  private Suites() {}

  static List<Suite> all() {
    List<Suite> suites = new ArrayList<>();
    // Kalgin's method on the processor.

    // Kalgin's method on devices.

    // Continuous-time events.

    // Synchronous automata.

    // Cell-DEVS.
    return suites;
  }
}
