package aca.bench.internal.events;

import aca.events.EventRun;
import aca.events.Rollback;
import aca.events.internal.agents.Ecology;
import java.util.Map;

/** Two ways to commit the same history: the usual one, and the one that should be sooner. */
public enum Contest {
  WATOR_THREADS,
  LYME_THREADS,
  ROLLBACK,
  BALANCE;

  /** As in Deelman and Szymanski's runs, the heavy columns have twice as many creatures. */
  private static final double SKEW = 2;

  EventRun start(int side, long seed, boolean challenger) {
    Ecology ecology = this == WATOR_THREADS ? Ecology.WATOR : Ecology.LYME;
    Map<String, Double> parameters = this == BALANCE ? Map.of("skew", SKEW) : Map.of();
    EventRun.Builder run =
        EventRun.of(ecology.create(parameters, side, side), side, side).seed(seed);
    return switch (this) {
      case WATOR_THREADS, LYME_THREADS -> run.threads(challenger ? 2 : 1).start();
      case ROLLBACK ->
          run.threads(4).rollback(challenger ? Rollback.BREADTH_FIRST : Rollback.DOMAIN).start();
      case BALANCE -> run.threads(2).balance(challenger).start();
    };
  }
}
