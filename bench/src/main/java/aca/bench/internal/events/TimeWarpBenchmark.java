package aca.bench.internal.events;

import aca.bench.internal.suite.Gauges;
import aca.events.EventCounts;
import aca.events.EventRun;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Both sides of a {@link Contest}, advanced in turn over the same stretch of model time. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class TimeWarpBenchmark {
  static final String USUAL = "usual";
  static final String CHALLENGER = "challenger";
  static final String UNDONE = " undone";
  static final String COMMITTED = " committed";
  static final String MIGRATED = " migrated";

  @Param("WATOR_THREADS")
  public Contest contest;

  @Param("1024")
  public int side;

  @Param("1")
  public double time;

  private EventRun usual;
  private EventRun challenger;
  private long seed;

  @Setup(Level.Trial)
  public void start() {
    usual = contest.start(side, ++seed, false);
    challenger = contest.start(side, seed, true);
  }

  /** Balancing starts afresh each time, so that it pays for its migrations. */
  @Setup(Level.Iteration)
  public void startAgain() {
    if (contest == Contest.BALANCE && usual.time() > 0) {
      compareAndClose();
      start();
    }
  }

  @Benchmark
  public void inTurn() {
    advance(USUAL, usual);
    advance(CHALLENGER, challenger);
  }

  private void advance(String name, EventRun run) {
    EventCounts before = run.counts();
    long start = System.nanoTime();
    run.advanceTo(run.time() + time);
    Gauges.record(name, (System.nanoTime() - start) / 1e6, "ms");
    EventCounts after = run.counts();
    record(name + UNDONE, after.rolledBack() - before.rolledBack(), "events");
    record(name + COMMITTED, after.committed() - before.committed(), "events");
    record(name + MIGRATED, after.migratedColumns() - before.migratedColumns(), "columns");
  }

  private static void record(String name, long count, String unit) {
    Gauges.record(name, (double) count, unit);
  }

  @TearDown(Level.Trial)
  public void compareAndClose() {
    try (EventRun one = usual;
        EventRun other = challenger) {
      if (!one.digest().equals(other.digest())) {
        throw new IllegalStateException("the two sides of " + contest + " have different digests");
      }
    }
  }
}
