package aca.bench.internal.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Mode;
import aca.bench.internal.suite.Samples;
import aca.bench.internal.suite.Timing;
import aca.bench.internal.suite.Trial;
import aca.bench.internal.suite.Trial.Iterations;
import aca.bench.internal.yardstick.Yardstick;
import aca.common.RunException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one suite's trials. */
public final class JmhBench implements Bench {
  private static final Iterations NO_WARM_UP = new Iterations(0, 0.005);
  private static final Iterations BRIEF = new Iterations(2, 0.005);

  static {
    // JMH's lock is one file for the whole machine, and a shared node has other users.
    System.setProperty("jmh.ignoreLock", "true");
  }

  private final Mode mode;
  private final Yardstick yardstick;
  private final boolean forks;
  private final List<RunResult> results = new ArrayList<>();

  /** Without forks, trials run in this JVM, as they must to reach the other ranks of its job. */
  public JmhBench(Mode mode, Yardstick yardstick, boolean forks) {
    this.mode = mode;
    this.yardstick = yardstick;
    this.forks = forks;
  }

  @Override
  public Mode mode() {
    return mode;
  }

  @Override
  public Yardstick yardstick() {
    return yardstick;
  }

  @Override
  public Timing time(Trial trial) {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream output =
        System.getenv("ACA_DEBUG") == null ? new PrintStream(log, true, UTF_8) : System.err;
    try {
      RunResult result =
          new Runner(
                  options(trial),
                  OutputFormatFactory.createFormatInstance(output, VerboseMode.NORMAL))
              .runSingle();
      results.add(result);
      return timing(result);
    } catch (RunnerException e) {
      String name = trial.benchmark().replaceAll("^[a-z.]+", "");
      throw new RunException(name + ": " + cause(e), e);
    }
  }

  private Options options(Trial trial) {
    Iterations warmUp = mode == Mode.MOMENT ? NO_WARM_UP : trial.warmUp();
    Iterations measurement = mode == Mode.MOMENT ? BRIEF : trial.measurement();
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(trial.benchmark()) + "$")
            .forks(forks ? 1 : 0)
            .jvmArgs(jvmOptions().toArray(String[]::new))
            .warmupIterations(warmUp.count())
            .warmupTime(length(warmUp))
            .measurementIterations(measurement.count())
            .measurementTime(length(measurement))
            .shouldFailOnError(true)
            .addProfiler(GaugeProfiler.class);
    trial.parameters().forEach(options::param);
    if (trial.yardstick()) {
      long updates = mode.pick(100_000L, 15_000_000L, 40_000_000L);
      options.addProfiler(
          YardstickProfiler.class, YardstickProfiler.settings(updates, yardstick.inC()));
    }
    return options.build();
  }

  /** This JVM's, but for the archive of classes, which only speeds the start and names a folder. */
  public static List<String> jvmOptions() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !option.matches("-XX:SharedArchiveFile=.*|-Xshare:auto"))
        .toList();
  }

  private static TimeValue length(Iterations iterations) {
    return TimeValue.milliseconds(Math.max(1, Math.round(1000 * iterations.seconds())));
  }

  /** JMH keeps what a benchmark threw as a suppressed exception of its own one's cause. */
  private static String cause(RunnerException e) {
    Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
    Throwable thrown = cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : cause;
    return thrown instanceof RuntimeException && thrown.getMessage() != null
        ? thrown.getMessage()
        : thrown.toString();
  }

  private static Timing timing(RunResult result) {
    Samples scores = new Samples();
    Map<String, Samples> counters = new HashMap<>();
    for (BenchmarkResult fork : result.getBenchmarkResults()) {
      for (IterationResult iteration : fork.getIterationResults()) {
        scores = scores.and(new Samples(iteration.getPrimaryResult().getScore()));
        iteration
            .getSecondaryResults()
            .forEach((name, it) -> counters.merge(name, new Samples(it.getScore()), Samples::and));
      }
    }
    return new Timing(scores, counters);
  }

  /** All trials so far in JMH's own JSON; empty if there were none. */
  public byte[] json() {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    if (!results.isEmpty()) {
      ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(json, true, UTF_8))
          .writeOut(results);
    }
    return json.toByteArray();
  }
}
