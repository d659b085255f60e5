package aca.bench.internal.sync;

import aca.bench.internal.ranks.Crew;
import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Goal;
import aca.bench.internal.suite.Mode;
import aca.bench.internal.suite.Samples;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.suite.Timing;
import aca.bench.internal.suite.Trial;

/** What active cells and lookahead save a debris flow. */
public final class FlowSuite implements Suite {
  @Override
  public String name() {
    return "flow";
  }

  @Override
  public String title() {
    return "Debris flow and lookahead";
  }

  @Override
  public void run(Bench bench, Section section) {
    FlowCase flow = FlowCase.find();
    int steps = bench.mode().pick(20, FlowCase.STEPS / 8, FlowCase.STEPS);
    section.text(
        "SciddicaT on %s, for %s %d steps."
            .formatted(
                flow.description(), steps < FlowCase.STEPS ? "only the first" : "all", steps));
    activeCells(bench, section, flow, steps);
    lookahead(bench, section, steps);
    BorderTable.measure(flow, steps).writeTo(section, bench.mode() == Mode.FULL);
  }

  private static void activeCells(Bench bench, Section section, FlowCase flow, int steps) {
    Timing timing =
        bench.time(
            Trial.of(ActiveCellsBenchmark.class, "inTurn")
                .with("steps", steps)
                .warmUp(1, 0)
                .measure(bench.mode().pick(2, 2, 4), 0));
    Samples active = timing.counter(ActiveCellsBenchmark.ACTIVE);
    Samples every = timing.counter(ActiveCellsBenchmark.EVERY);
    section.figure("active cells only, one thread", active.mean(), "ms");
    section.figure("a tuned pass over every cell, with the same result", every.mean(), "ms");
    String name =
        "Debris flow (%s, %d steps): speed over a pass over every cell"
            .formatted(flow.real() ? "Tessina" : "generated valley", steps);
    if (steps == FlowCase.STEPS) {
      section.target(name, every.over(active).mean(), Goal.atLeast(8));
    } else {
      section.figure(name, every.over(active).mean(), "");
      section.missing("Debris flow to its end", "only the full mode has the time");
    }
  }

  private static void lookahead(Bench bench, Section section, int steps) {
    if (Crew.most() < 2) {
      section.missing("Lookahead on two ranks", Crew.whyAlone());
      return;
    }
    Timing timing =
        bench.time(
            Trial.of(LookaheadBenchmark.class, "inTurn")
                .with("steps", steps)
                .warmUp(bench.mode().pick(0, 1, 2), 0)
                .measure(bench.mode().pick(2, 2, 5), 0));
    Samples with = timing.counter("on");
    Samples without = timing.counter("off");
    Figure saved = with.over(without).map(share -> 100 * (1 - share)).mean();
    section.figure("two ranks without lookahead", without.mean(), "ms");
    section.figure("two ranks with lookahead", with.mean(), "ms");
    section.figure("time that lookahead saves", saved, "%");
  }
}
