package aca.bench.internal.sync;

import aca.common.Transport;
import aca.sync.internal.Engine;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One thread's time for the whole {@link FlowCase}: on active cells only, and on every cell. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
public class ActiveCellsBenchmark {
  private FlowCase flow;
  private Engine engine;
  private FullPass fullPass;

  @Setup(Level.Trial)
  public void load() {
    flow = FlowCase.find();
    System.out.println("Terrain: " + flow.description());
  }

  @Setup(Level.Iteration)
  public void restart() {
    engine = flow.start(1, true, Transport.single());
    fullPass = new FullPass(flow.slide());
  }

  @Benchmark
  @Warmup(iterations = 3)
  @Measurement(iterations = 12)
  public Engine activeCells() {
    engine.advance(FlowCase.STEPS);
    return engine;
  }

  /** The fastest full pass, against which the gain is stated. */
  @Benchmark
  @Measurement(iterations = 4)
  public double[] everyCellInOneSweep() {
    return fullPass.inOneSweep(FlowCase.STEPS);
  }

  @Benchmark
  @Measurement(iterations = 1)
  public double[] everyCellInTwoSweeps() {
    return fullPass.inTwoSweeps(FlowCase.STEPS);
  }
}
