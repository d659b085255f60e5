package aca.bench.internal.events;

import aca.bench.internal.suite.Gauges;
import aca.engine.RunResult;
import aca.engine.Simulation;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Model files under {@code --method events}, timed by the runs' own {@code seconds}. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class RejectionFreeBenchmark {
  static final String FLIP = "flip";
  static final String KALGIN = "kalgin";
  static final String EVENTS = "events";

  /** A run of a few thousand events is over too soon to time, or to be compiled, by itself. */
  private static final int REPEATS = 50;

  @Param("512")
  public int side;

  @Param("20")
  public double time;

  private long seed;

  private Simulation of(String model) {
    return Simulation.of(model).size(side).time(time).everyTime(time).seed(++seed);
  }

  @Benchmark
  public String ising() {
    RunResult result = of("ising").method("events").backend("serial").run();
    Gauges.record(FLIP, result.seconds() * 1e9 / (double) result.updates(), "ns");
    return result.digest();
  }

  @Benchmark
  public void ratesFarApart() {
    Gauges.record(KALGIN, stiff("kalgin"), "ms");
    for (int i = 0; i < REPEATS; i++) {
      Gauges.record(EVENTS, stiff("events"), "ms");
    }
  }

  private double stiff(String method) {
    Simulation run = of("langmuir").set("ka", 1).set("kd", 1e6).method(method).backend("cpu");
    return run.run().seconds() * 1e3;
  }
}
