package aca.engine.internal.run;

import aca.engine.internal.spi.Facts;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The work and the time that a run has taken, over all its restarts. */
final class Totals {
  /** The one count that is a size, not a sum. */
  private static final String LANES = "lanes";

  private final long updates;
  private final Map<String, Map<String, Long>> counts;
  private double seconds;
  private boolean running;
  private long started;

  Totals(@Nullable Progress before) {
    updates = before == null ? 0 : before.updates();
    counts = before == null ? Map.of() : before.counts();
    seconds = before == null ? 0 : before.seconds();
  }

  void startClock() {
    started = System.nanoTime();
    running = true;
  }

  void stopClock() {
    seconds = seconds();
    running = false;
  }

  double seconds() {
    return seconds + (running ? (System.nanoTime() - started) * 1e-9 : 0);
  }

  /** The present engine's facts, with the earlier engines' counts added to them. */
  Facts add(Facts now) {
    Map<String, Map<String, Long>> sums = new LinkedHashMap<>();
    now.counts()
        .forEach(
            (name, block) -> {
              Map<String, Long> earlier = counts.getOrDefault(name, Map.of());
              Map<String, Long> sum = new LinkedHashMap<>(block);
              sum.replaceAll((key, n) -> key.equals(LANES) ? n : n + earlier.getOrDefault(key, 0L));
              sums.put(name, sum);
            });
    return new Facts(
        now.backend(), now.device(), now.threads(), now.domain(), updates + now.updates(), sums);
  }
}
