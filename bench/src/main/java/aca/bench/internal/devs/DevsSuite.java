package aca.bench.internal.devs;

import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Goal;
import aca.bench.internal.suite.Mode;
import aca.bench.internal.suite.Samples;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.suite.Timing;
import aca.bench.internal.suite.Trial;
import aca.reports.internal.Plot;
import java.util.List;

/** Cell-DEVS on the heat diffusion of Troccoli and Wainer. */
public final class DevsSuite implements Suite {
  private static final int PAPER_SIDE = 100;
  private static final int LARGE_SIDE = 1000;
  private static final Goal SHARE_OF_LOOP = Goal.atLeast(0.015);

  @Override
  public String name() {
    return "devs";
  }

  @Override
  public String title() {
    return "Cell-DEVS";
  }

  @Override
  public void run(Bench bench, Section section) {
    int seconds = bench.mode().pick(30, 600, 1800);
    section.text(
        ("Troccoli and Wainer's heat diffusion: each cell takes the mean of nine, and two random"
                + " generators feed 90 cells in 10,000. First their 100×100 cells, for %d s of model"
                + " time on one thread.")
            .formatted(seconds));
    Timing small =
        bench.time(
            trial("quanta", PAPER_SIDE, seconds)
                .warmUp(2, 0)
                .measure(bench.mode().pick(2, 3, 6), 0)
                .besideYardstick());
    speed(section, small, "evaluation", PAPER_SIDE);
    quanta(section, small);

    int side = bench.mode().pick(PAPER_SIDE, LARGE_SIDE, LARGE_SIDE);
    seconds = bench.mode().pick(20, 100, 200);
    section.text("Then %d×%d cells, for %d s of model time.".formatted(side, side, seconds));
    threads(bench, section, side, seconds);
    memory(bench, section, side, seconds);
  }

  private static Trial trial(String method, int side, int seconds) {
    return Trial.of(HeatBenchmark.class, method).with("side", side).with("seconds", seconds);
  }

  private static String heat(int side) {
    return "Cell-DEVS heat, %d×%d: ".formatted(side, side);
  }

  private static void speed(Section section, Timing timing, String counter, int side) {
    Samples nanos = timing.counter(counter);
    section.figure(
        heat(side) + "evaluations on one thread", nanos.map(ns -> 1e3 / ns).mean(), "million/s");
    section.target(
        heat(side) + "evaluations over the in-cache loop's updates",
        timing.yardstick().over(nanos).mean(),
        SHARE_OF_LOOP);
  }

  private static void quanta(Section section, Timing timing) {
    section.text(
        "The paper reports 4 to 6 times the speed from its quanta. Errors are those of the last"
            + " temperatures, which start at 24 and are fed from −10 to 40, against the run with"
            + " no quantum.");
    Section.Table table =
        section.table(
            "quantum", "time (ms)", "speed-up", "evaluations", "mean error", "largest error");
    List<String> quanta = HeatBenchmark.QUANTA;
    double[] errors = new double[quanta.size() - 1];
    double[] gains = new double[errors.length];
    for (int i = 0; i < quanta.size(); i++) {
      String quantum = quanta.get(i);
      Samples time = timing.counter("time " + quantum);
      Figure gain = timing.counter("time 0").over(time).mean();
      Figure error = first(timing, "mean error " + quantum);
      table.row(
          quantum,
          time.mean(),
          gain,
          first(timing, "evaluations " + quantum),
          error,
          first(timing, "largest error " + quantum));
      if (i > 0) {
        errors[i - 1] = error.value();
        gains[i - 1] = gain.value();
      }
    }
    section.plot(
        "quanta",
        new Plot("Quanta 0.001, 0.01 and 0.1", "mean error (degrees)", "speed-up")
            .fromZero()
            .points("measured", errors, gains, null));
  }

  /** A reading that needs no mean. */
  private static Figure first(Timing timing, String counter) {
    return Figure.counted(timing.counter(counter).values()[0]);
  }

  private static void threads(Bench bench, Section section, int side, int seconds) {
    Timing timing =
        bench.time(
            trial("threads", side, seconds)
                .warmUp(2, 0)
                .measure(bench.mode().pick(2, 4, 10), 0)
                .besideYardstick());
    speed(section, timing, "one", side);
    section.figure("the paper's parallelism on two threads", first(timing, "parallelism"), "");
    if (Runtime.getRuntime().availableProcessors() < 2) {
      section.missing(heat(side) + "two threads over one", "this machine has one core");
      return;
    }
    section.target(
        heat(side) + "two threads over one",
        timing.counter("one").over(timing.counter("two")).mean(),
        Goal.atLeast(1.5));
  }

  private static void memory(Bench bench, Section section, int side, int seconds) {
    Figure peak =
        first(bench.time(trial("memory", side, seconds).warmUp(0, 0).measure(1, 0)), "peak");
    String name = heat(side) + "peak memory of the process (MB)";
    if (peak.value() == 0 || bench.mode() == Mode.MOMENT) {
      section.missing(name, "it takes Linux, and a JVM of its own");
    } else {
      section.target(name, peak, Goal.atMost(1000));
    }
  }
}
