package aca.bench.internal.work;

import aca.common.Transport;
import aca.common.internal.Collectives;
import aca.engine.internal.exchange.Traffic;
import aca.engine.internal.kalgin.KalginEngine;
import java.util.Map;

/** Iterations or samples on any back end, threads and ranks. */
final class EngineWorkload implements Workload {
  private final Case wanted;
  private final Transport transport;
  private final KalginEngine engine;
  private long iteration;

  EngineWorkload(Case wanted, Transport transport) {
    this.wanted = wanted;
    this.transport = transport;
    engine = new KalginEngine(new Lattice(wanted).job(transport));
  }

  @Override
  public Map<Reading, Double> turn() {
    return wanted.task() == Task.SAMPLE ? sample() : iterate();
  }

  private Map<Reading, Double> iterate() {
    double iterations = (double) wanted.iterations();
    Traffic before = engine.traffic();
    Collectives.barrier(transport);
    long start = System.nanoTime();
    for (long left = wanted.iterations(); left > 0; left--) {
      engine.iterate(iteration++);
    }
    // This waits for the slowest rank.
    long updates = engine.takeUpdates();
    double time = (double) (System.nanoTime() - start) / updates;
    if (transport.size() == 1) {
      return Map.of(Reading.TIME, time);
    }
    Traffic after = engine.traffic();
    return Map.of(
        Reading.TIME, time,
        Reading.MESSAGES, (after.messages() - before.messages()) / iterations,
        Reading.STATES, (after.states() - before.states()) / iterations,
        Reading.BYTES, (after.bytes() - before.bytes()) / iterations);
  }

  /** The time is spread over an iteration's updates, so that the two can be compared. */
  private Map<Reading, Double> sample() {
    long start = System.nanoTime();
    long sites = 0;
    for (long left = wanted.iterations(); left > 0; left--) {
      for (long count : engine.census(true).sites()) {
        sites += count;
      }
    }
    return Map.of(Reading.TIME, (double) (System.nanoTime() - start) / sites);
  }

  @Override
  public void close() {
    engine.close();
  }
}
