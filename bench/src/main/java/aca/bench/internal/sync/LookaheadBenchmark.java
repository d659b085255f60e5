package aca.bench.internal.sync;

import aca.bench.internal.suite.Gauges;
import aca.common.Transport;
import aca.mpi.internal.RankPool;
import aca.sync.internal.Engine;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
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

/** The time for the whole {@link FlowCase} on two MPJ ranks, with lookahead and without. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class LookaheadBenchmark {
  @Param("4000")
  public int steps;

  private RankPool pool;

  @Setup(Level.Trial)
  public void startRanks() {
    pool = RankPool.start(2, Rank.class);
    String folder = FlowCase.folder().map(path -> path.toAbsolutePath().toString()).orElse("");
    pool.call("load " + folder);
  }

  @Benchmark
  public void inTurn() {
    for (String lookahead : List.of("on", "off")) {
      pool.call("start " + lookahead);
      long start = System.nanoTime();
      pool.call("run " + steps);
      Gauges.record(lookahead, (System.nanoTime() - start) / 1e6, "ms");
    }
  }

  @TearDown(Level.Trial)
  public void stopRanks() {
    pool.close();
  }

  /** Answers a word, a space and an argument. */
  public static final class Rank implements RankPool.Task {
    private @Nullable FlowCase flow;
    private @Nullable Engine engine;

    @Override
    public String call(Transport transport, String request) {
      String argument = request.substring(request.indexOf(' ') + 1);
      if (request.startsWith("load")) {
        flow = argument.isEmpty() ? FlowCase.generated() : FlowCase.read(Path.of(argument));
      } else if (request.startsWith("start")) {
        engine =
            Objects.requireNonNull(flow).start(transport.size(), argument.equals("on"), transport);
      } else {
        Objects.requireNonNull(engine).advance(Integer.parseInt(argument));
      }
      return "done";
    }
  }
}
