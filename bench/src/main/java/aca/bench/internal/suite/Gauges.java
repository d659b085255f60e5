package aca.bench.internal.suite;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/**
 * Readings that a benchmark takes itself. They become JMH's secondary results for the iteration,
 * like {@code AuxCounters}, but their names may be made at run time.
 */
public final class Gauges {
  /** Readings of one name in one iteration are averaged. */
  public record Reading(String name, double value, String unit) {}

  private static final Queue<Reading> READINGS = new ConcurrentLinkedQueue<>();

  private Gauges() {}

  /** The suite finds it with {@link Timing#counter}. */
  public static void record(String name, double value, String unit) {
    READINGS.add(new Reading(name, value, unit));
  }

  /** Takes away the readings so far. */
  public static List<Reading> drain() {
    return Stream.generate(READINGS::poll).takeWhile(reading -> reading != null).toList();
  }
}
