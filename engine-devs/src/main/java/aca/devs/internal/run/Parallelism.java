package aca.devs.internal.run;

import java.util.ArrayList;
import java.util.List;

/**
 * Troccoli and Wainer's measure. Every transition counts as one unit of work, and a round lasts as
 * long as its busiest part. The measure is the share of that time in which the parts work: 1 when
 * they are loaded alike, and one over their number when one does everything.
 */
public final class Parallelism {
  private static final int MAX_STRETCHES = 200;

  /**
   * Some consecutive rounds.
   *
   * @param time of the last
   */
  public record Stretch(long time, long transitions, double parallelism) {}

  private final int parts;
  private final long[] times = new long[MAX_STRETCHES];
  private final long[] work = new long[MAX_STRETCHES];
  private final long[] spans = new long[MAX_STRETCHES];
  private long roundsPerStretch = 1;
  private long rounds;
  private long totalWork;
  private long totalSpan;

  Parallelism(int parts) {
    this.parts = parts;
  }

  void add(long time, long transitions, long busiest) {
    if (rounds == roundsPerStretch * MAX_STRETCHES) {
      roundsPerStretch *= 2;
      for (int i = 0; i < MAX_STRETCHES; i++) {
        boolean kept = i < MAX_STRETCHES / 2;
        times[i] = kept ? times[2 * i + 1] : 0;
        work[i] = kept ? work[2 * i] + work[2 * i + 1] : 0;
        spans[i] = kept ? spans[2 * i] + spans[2 * i + 1] : 0;
      }
    }
    int stretch = (int) (rounds++ / roundsPerStretch);
    times[stretch] = time;
    work[stretch] += transitions;
    spans[stretch] += busiest;
    totalWork += transitions;
    totalSpan += busiest;
  }

  public int parts() {
    return parts;
  }

  /** Those in which anything made a transition. */
  public long rounds() {
    return rounds;
  }

  public double overall() {
    return rounds == 0 ? 1 : measure(totalWork, totalSpan);
  }

  /** The run in at most 200 stretches of equally many rounds. */
  public List<Stretch> overTime() {
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 0; i * roundsPerStretch < rounds; i++) {
      stretches.add(new Stretch(times[i], work[i], measure(work[i], spans[i])));
    }
    return stretches;
  }

  private double measure(long transitions, long span) {
    return (double) transitions / ((double) span * parts);
  }
}
