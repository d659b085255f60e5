package aca.bench.internal.jmh;

import static aca.bench.internal.yardstick.Yardstick.LOG2_SIDE;

import aca.bench.internal.suite.Timing;
import aca.bench.internal.yardstick.CLoop;
import aca.bench.internal.yardstick.TextbookLoop;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/** Times the in-cache loop after each measured iteration, so that both meet the same machine. */
public final class YardstickProfiler implements InternalProfiler {
  private static final long WARM_UP_UPDATES = 4_000_000;

  private final long updates;
  private final LongToDoubleFunction loop;

  /** JMH passes on what {@link #settings} wrote. */
  public YardstickProfiler(String settings) {
    String[] parts = settings.split(" ", 2);
    updates = Long.parseLong(parts[0]);
    if (parts.length == 1) {
      TextbookLoop inJava = new TextbookLoop(LOG2_SIDE, LOG2_SIDE);
      inJava.nanosPerUpdate(WARM_UP_UPDATES);
      loop = inJava::nanosPerUpdate;
    } else {
      CLoop inC = new CLoop(Path.of(parts[1]));
      loop = count -> inC.nanosPerUpdate(LOG2_SIDE, LOG2_SIDE, count);
    }
  }

  static String settings(long updates, @Nullable CLoop inC) {
    return updates + (inC == null ? "" : " " + inC.program());
  }

  @Override
  public String getDescription() {
    return "the in-cache textbook loop";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    if (iteration.getType() == IterationType.WARMUP) {
      return List.of();
    }
    double nanos = loop.applyAsDouble(updates);
    return List.of(new ScalarResult(Timing.YARDSTICK, nanos, "ns/update", AggregationPolicy.AVG));
  }
}
