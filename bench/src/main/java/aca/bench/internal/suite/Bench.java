package aca.bench.internal.suite;

import aca.bench.internal.yardstick.Yardstick;
import java.util.ArrayList;
import java.util.List;

/** Runs a suite's trials with JMH, and keeps JMH's own results. */
public interface Bench {
  Mode mode();

  Yardstick yardstick();

  /** Runs the trial in one fresh JVM with the launcher's options. */
  Timing time(Trial trial);

  /**
   * Runs the trials in turn, several times over, so that a drifting machine treats them alike.
   * Returns a timing for each trial.
   */
  default List<Timing> alternate(int rounds, Trial... trials) {
    List<Timing> timings = new ArrayList<>();
    for (Trial trial : trials) {
      timings.add(time(trial));
    }
    for (int round = 1; round < rounds && mode() != Mode.MOMENT; round++) {
      for (int i = 0; i < trials.length; i++) {
        timings.set(i, timings.get(i).and(time(trials[i])));
      }
    }
    return timings;
  }
}
