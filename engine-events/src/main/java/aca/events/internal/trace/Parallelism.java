package aca.events.internal.trace;

import aca.common.InputException;
import aca.events.internal.LongList;
import aca.events.internal.trace.TraceReader.Row;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The parallelism inherent in a history. Each event takes one step, and waits only for the last
 * events that changed the sites it touches.
 *
 * @param profile how many events run in each step, given as many processors as they can use
 */
public record Parallelism(long[] profile) {
  /** Needs memory for the sites and the steps, not for the events. */
  public static Parallelism of(Path trace) {
    Map<Long, Integer> readyAfter = new HashMap<>();
    LongList profile = new LongList();
    try (TraceReader reader = new TraceReader(trace)) {
      for (Row event; (event = reader.next()) != null; ) {
        int step = Math.max(latest(readyAfter, event.reads()), latest(readyAfter, event.writes()));
        if (step == profile.size()) {
          profile.add(0);
        }
        profile.set(step, profile.get(step) + 1);
        for (long site : event.writes()) {
          readyAfter.put(site, step + 1);
        }
      }
    }
    if (profile.size() == 0) {
      throw new InputException(trace + " holds no events");
    }
    return new Parallelism(profile.toArray());
  }

  private static int latest(Map<Long, Integer> readyAfter, long[] sites) {
    int step = 0;
    for (long site : sites) {
      step = Math.max(step, readyAfter.getOrDefault(site, 0));
    }
    return step;
  }

  public long events() {
    return Arrays.stream(profile).sum();
  }

  /** The events in the longest chain of dependence. */
  public int criticalPath() {
    return profile.length;
  }

  /** Also the most that any number of processors could speed the history up. */
  public double average() {
    return events() / (double) criticalPath();
  }

  public long minimum() {
    return Arrays.stream(profile).min().orElseThrow();
  }

  public long maximum() {
    return Arrays.stream(profile).max().orElseThrow();
  }
}
