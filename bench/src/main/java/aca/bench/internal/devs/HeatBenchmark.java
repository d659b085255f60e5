package aca.bench.internal.devs;

import aca.bench.internal.suite.Gauges;
import aca.bench.internal.work.Memory;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Whole runs of {@link Heat}. Those that are compared take turns within an iteration. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class HeatBenchmark {
  static final List<String> QUANTA = List.of("0", "0.001", "0.01", "0.1");

  @Param("100")
  public int side;

  @Param("600")
  public int seconds;

  private Heat heat;

  @Setup(Level.Trial)
  public void read() {
    heat = new Heat(side);
  }

  /** No quantum comes last, next to the yardstick. Errors are those of the last temperatures. */
  @Benchmark
  public void quanta() {
    Heat.Timed[] runs = new Heat.Timed[QUANTA.size()];
    for (int i = runs.length - 1; i >= 0; i--) {
      runs[i] = heat.run(seconds, Double.parseDouble(QUANTA.get(i)), 1);
    }
    Gauges.record("evaluation", runs[0].nanosPerEvaluation(), "ns");
    double[] exact = runs[0].result().values()[0];
    for (int i = 0; i < runs.length; i++) {
      double[] values = runs[i].result().values()[0];
      DoubleSummaryStatistics errors =
          IntStream.range(0, side * side)
              .mapToDouble(cell -> Math.abs(values[cell] - exact[cell]))
              .summaryStatistics();
      String quantum = QUANTA.get(i);
      Gauges.record("time " + quantum, runs[i].nanos() / 1e6, "ms");
      Gauges.record("evaluations " + quantum, (double) runs[i].result().evaluations(), "#");
      Gauges.record("mean error " + quantum, errors.getAverage(), "degrees");
      Gauges.record("largest error " + quantum, errors.getMax(), "degrees");
    }
  }

  @Benchmark
  public void threads() {
    Heat.Timed two = heat.run(seconds, 0, 2);
    Heat.Timed one = heat.run(seconds, 0, 1);
    if (!one.result().digest().equals(two.result().digest())) {
      throw new IllegalStateException("two threads give another result than one");
    }
    Gauges.record("one", one.nanosPerEvaluation(), "ns");
    Gauges.record("two", two.nanosPerEvaluation(), "ns");
    Gauges.record("parallelism", two.result().parallelism().overall(), "#");
  }

  /** Meant for the first iteration of a fresh JVM. */
  @Benchmark
  public void memory() {
    heat.run(seconds, 0, 1);
    Gauges.record("peak", (double) Memory.peakResident() / 1e6, "MB");
  }
}
