package aca.bench.internal.sync;

import aca.bench.internal.suite.Gauges;
import aca.common.Transport;
import aca.sync.internal.Engine;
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

/** One thread's time for the whole {@link FlowCase}: on active cells only, and on every cell. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ActiveCellsBenchmark {
  static final String ACTIVE = "active cells";
  static final String EVERY = "every cell";

  @Param("4000")
  public int steps;

  private FlowCase flow;
  private Engine engine;
  private FullPass fullPass;

  @Setup(Level.Trial)
  public void load() {
    flow = FlowCase.find();
  }

  @Setup(Level.Iteration)
  public void restart() {
    engine = flow.start(1, true, Transport.single());
    fullPass = new FullPass(flow.slide());
  }

  @Benchmark
  public double[] inTurn() {
    long start = System.nanoTime();
    engine.advance(steps);
    long middle = System.nanoTime();
    double[] thickness = fullPass.inOneSweep(steps);
    Gauges.record(EVERY, (System.nanoTime() - middle) / 1e6, "ms");
    Gauges.record(ACTIVE, (middle - start) / 1e6, "ms");
    return thickness;
  }
}
