package aca.bench.internal.work;

import aca.bench.internal.ranks.Crew;
import aca.bench.internal.suite.Gauges;
import aca.common.Transport;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Gives each case a turn, round after round, so that a drifting machine treats them alike. The
 * score is a round's time; each case's readings are secondary results.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class TurnsBenchmark {
  static final String SEPARATOR = "; ";

  @Param("task=ITERATE size=32768x2048")
  public String cases;

  private final Map<Case, Workload> workloads = new LinkedHashMap<>();
  private final Map<Integer, Crew> crews = new HashMap<>();

  static String gauge(Case of, Reading reading) {
    return of + ": " + reading.name().toLowerCase(Locale.ROOT);
  }

  @Setup
  public void open() {
    for (String text : cases.split(SEPARATOR)) {
      workloads.computeIfAbsent(Case.parse(text), this::workload);
    }
  }

  private Workload workload(Case wanted) {
    if (wanted.ranks() > 1) {
      return RankWorkload.open(
          wanted,
          crews.computeIfAbsent(wanted.ranks(), n -> Crew.start(n, RankWorkload.Rank.class)));
    }
    return wanted.isUnrelated()
        ? new UnrelatedThreads(wanted)
        : Workload.open(wanted, Transport.single());
  }

  @Benchmark
  public void round() {
    workloads.forEach(
        (wanted, workload) ->
            workload
                .turn()
                .forEach((what, value) -> Gauges.record(gauge(wanted, what), value, what.unit)));
  }

  @TearDown
  public void close() {
    workloads.values().forEach(Workload::close);
    crews.values().forEach(Crew::close);
  }
}
