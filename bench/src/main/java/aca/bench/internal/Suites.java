package aca.bench.internal;

import aca.bench.internal.suite.Suite;
import aca.bench.internal.sync.FlowSuite;
import java.util.ArrayList;
import java.util.List;

/** Every suite, in the order of the page. */
public final class Suites {
  private Suites() {}

  public static List<Suite> all() {
    List<Suite> suites = new ArrayList<>();
    // Kalgin's method on the processor.

    // Kalgin's method on devices.

    // Continuous-time events.

    // Synchronous automata.
    suites.add(new FlowSuite());

    // Cell-DEVS.
    return suites;
  }
}
