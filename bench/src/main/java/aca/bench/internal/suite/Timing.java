package aca.bench.internal.suite;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A trial's measured iterations.
 *
 * @param scores JMH's score in each iteration, in the benchmark's own unit
 * @param counters JMH's secondary results, such as the fields of an {@code AuxCounters} state
 */
public record Timing(Samples scores, Map<String, Samples> counters) {
  public static final String YARDSTICK = "yardstick";

  public Figure score() {
    return scores.mean();
  }

  public Samples counter(String name) {
    return Objects.requireNonNull(counters.get(name), () -> "the trial has no counter " + name);
  }

  /**
   * The in-cache loop's nanoseconds an update, just after each iteration of a trial {@link
   * Trial#besideYardstick beside the yardstick}. For scores in nanoseconds an update, the share of
   * the loop's speed is {@code yardstick().over(scores()).mean()}.
   */
  public Samples yardstick() {
    return counter(YARDSTICK);
  }

  /** These iterations and those of another fork. */
  public Timing and(Timing other) {
    Map<String, Samples> both = new HashMap<>(counters);
    both.replaceAll((name, samples) -> samples.and(other.counter(name)));
    return new Timing(scores.and(other.scores), both);
  }
}
