package aca.bench.internal.jmh;

import aca.bench.internal.suite.Gauges;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** Hands the {@link Gauges} of each iteration to JMH. */
public final class GaugeProfiler implements InternalProfiler {
  @Override
  public String getDescription() {
    return "readings that the benchmark takes itself";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    Gauges.drain();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return Gauges.drain().stream()
        .map(it -> new ScalarResult(it.name(), it.value(), it.unit(), AggregationPolicy.AVG))
        .toList();
  }
}
