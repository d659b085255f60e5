package aca.bench.internal.work;

import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Mode;
import aca.bench.internal.suite.Samples;
import aca.bench.internal.suite.Timing;
import aca.bench.internal.suite.Trial;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The readings of cases that took turns, a sample for each round. */
public final class Turns {
  private static final int FULL_FORKS = 3;

  /** An iteration runs at least one round, however short it is. */
  private static final double ONE_ROUND = 0.001;

  private static final long MOMENT_UPDATES = 1 << 13;

  private final Timing timing;
  private final UnaryOperator<Case> asRun;

  private Turns(Bench bench, List<Case> cases, int forks, UnaryOperator<Trial> effort) {
    asRun =
        bench.mode() == Mode.MOMENT
            ? wanted -> wanted.updates(Math.min(wanted.updates(), MOMENT_UPDATES))
            : UnaryOperator.identity();
    String text =
        cases.stream()
            .map(asRun)
            .map(Case::toString)
            .collect(Collectors.joining(TurnsBenchmark.SEPARATOR));
    Trial trial = effort.apply(Trial.of(TurnsBenchmark.class, "round").with("cases", text));
    timing = bench.alternate(forks, trial).get(0);
  }

  /** Times the cases in turn, and the in-cache loop after each round. */
  public static Turns of(Bench bench, List<Case> cases) {
    return of(bench, bench.mode().pick(2, 3, 4), cases);
  }

  /** With so many measured rounds in each JVM. */
  public static Turns of(Bench bench, int rounds, List<Case> cases) {
    boolean full = bench.mode() == Mode.FULL;
    return new Turns(
        bench,
        cases,
        full ? FULL_FORKS : 1,
        trial -> trial.warmUp(1, full ? 2 : 1).measure(rounds, ONE_ROUND).besideYardstick());
  }

  /** One turn in each of several fresh JVMs, with no warm-up: for memory. */
  public static Turns cold(Bench bench, int forks, Case wanted) {
    return new Turns(
        bench, List.of(wanted), forks, trial -> trial.warmUp(0, 0).measure(1, ONE_ROUND));
  }

  public Samples read(Case of, Reading reading) {
    return timing.counter(TurnsBenchmark.gauge(asRun.apply(of), reading));
  }

  /** Nanoseconds an update. */
  public Samples time(Case of) {
    return read(of, Reading.TIME);
  }

  /** The in-cache loop's nanoseconds an update. */
  public Samples yardstick() {
    return timing.yardstick();
  }

  /** A case's speed as a share of the in-cache loop's. */
  public Figure share(Case of) {
    return yardstick().over(time(of)).mean();
  }

  /** How many times as fast one case is as another. */
  public Figure speedUp(Case of, Case over) {
    return time(over).over(time(of)).mean();
  }
}
