package aca.bench.internal.kalgin;

import aca.bench.internal.kalgin.Scenario.Prediction;
import aca.bench.internal.ranks.Crew;
import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Mode;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Lattice;
import aca.bench.internal.work.Memory;
import aca.bench.internal.work.Reading;
import aca.bench.internal.work.Turns;
import aca.reports.internal.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Strong and weak scaling past this machine, predicted by replay and checked at two ranks. */
public final class ScalingSuite implements Suite {
  /** With its import and its share of the routes. */
  private static final double BYTES_PER_BOUNDARY_UPDATE = 60;

  /** Scenarios with more and more ranks, and the one-thread case that they are compared with. */
  private record Series(String name, Case alone, List<Scenario> scenarios, boolean complete) {
    static Series of(String name, Mode mode, Case alone, IntFunction<Scenario> onRanks) {
      List<Integer> counts =
          mode.pick(List.of(4, 16), List.of(64, 4096), List.of(4, 16, 64, 256, 1024, 4096));
      List<Scenario> scenarios =
          counts.stream().map(onRanks::apply).filter(each -> affords(mode, each)).toList();
      return new Series(name, alone, scenarios, scenarios.size() == counts.size());
    }
  }

  private static boolean affords(Mode mode, Scenario scenario) {
    double updates = scenario.boundaryUpdates();
    return Memory.fits(BYTES_PER_BOUNDARY_UPDATE * updates)
        && (mode == Mode.FULL || updates < 2.2e6);
  }

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public String title() {
    return "Predicted scaling";
  }

  @Override
  public boolean spansRanks() {
    return true;
  }

  @Override
  public void run(Bench bench, Section section) {
    if (Crew.most() < 2) {
      section.missing("Predicted scaling, which needs the costs of messages", Crew.whyAlone());
      return;
    }
    Mode mode = bench.mode();
    List<Series> all = series(mode);
    List<Scenario> checks = checks(mode);
    Case messages = PaperSuite.messages(bench);
    List<Case> cases = new ArrayList<>(List.of(messages));
    for (Scenario check : checks) {
      cases.addAll(check.costCases());
      cases.add(check.whole().ranks(2));
    }
    for (Series series : all) {
      cases.add(series.alone());
      series.scenarios().forEach(scenario -> cases.addAll(scenario.costCases()));
    }
    Turns turns = Turns.of(bench, mode.pick(2, 2, 3), cases);

    section.text(
        """
        The real plan of an Ising iteration is replayed on ranks that exist only as clocks. The
        costs of a rank's plan and of an update are measured here for each row. Messages cost what
        they do between ranks 0 and 1. %s
        """
            .formatted(Crew.description()));
    section.figure("latency", turns.read(messages, Reading.LATENCY).mean().times(1e-3), "µs");
    section.figure("a send", turns.read(messages, Reading.SEND).mean().times(1e-3), "µs");
    section.figure("bandwidth", turns.read(messages, Reading.TRANSFER).mean().inverse(), "GB/s");
    check(section, checks, turns, messages);
    predict(section, all, turns, messages);
  }

  private static List<Series> series(Mode mode) {
    Case paper = Sizes.paper(mode);
    int side = mode.pick(64, 2048, 2048);
    Case share = paper.size(Sizes.square(side)).domain(Sizes.square(side)).brief();
    IntFunction<Scenario> weak =
        ranks -> new Scenario(share.size(Sizes.square(side * (int) Math.sqrt(ranks))), ranks);
    return List.of(
        Series.of("strong, blocks", mode, paper, ranks -> Scenario.inBlocks(paper, ranks)),
        Series.of("strong, stripes", mode, paper, ranks -> Scenario.inStripes(paper, ranks)),
        Series.of("weak", mode, share, weak));
  }

  /** From mostly work to mostly waiting. */
  private static List<Scenario> checks(Mode mode) {
    Case paper = Sizes.large(mode);
    List<Scenario> checks = new ArrayList<>(List.of(new Scenario(paper, 2)));
    if (mode == Mode.FULL) {
      checks.add(Scenario.inStripes(paper, 2));
      checks.add(new Scenario(paper.size("2048x2048"), 2));
    }
    checks.add(Scenario.inStripes(paper.size("512x512").updates(1 << 21), 2));
    return checks;
  }

  private static void check(Section section, List<Scenario> checks, Turns turns, Case messages) {
    section.text("**The check at two ranks:**");
    Section.Table table =
        section.table(
            "lattice",
            "domain",
            "predicted (ns an update)",
            "measured (ns an update)",
            "predicted over measured",
            "predicted messages of a rank",
            "measured messages of a rank");
    for (Scenario check : checks) {
      Prediction prediction = check.predict(turns, messages);
      Case real = check.whole().ranks(2);
      table.row(
          real.size(),
          new Lattice(real).domain(),
          prediction.nanosPerUpdate(),
          turns.time(real).mean(),
          prediction.nanosPerUpdate().over(turns.time(real).mean()),
          prediction.messages(),
          turns.read(real, Reading.MESSAGES).mean().times(0.5));
    }
  }

  private static void predict(Section section, List<Series> all, Turns turns, Case messages) {
    section.text(
        """
        **All that follows is predicted, not measured.** It takes every rank to have a core like this
        one to itself, and the network never to be crowded. Strong scaling is over one thread in the
        default domains; weak scaling is over one rank's share by itself. Errors are those of the
        costs, not of the model.
        """);
    Section.Table table =
        section.table(
            "scaling",
            "ranks",
            "lattice",
            "domain",
            "predicted billion updates a second",
            "predicted efficiency",
            "predicted messages of a rank");
    Plot efficiencies = new Plot("Predicted", "ranks", "efficiency").logX().fromZero();
    Plot speeds = new Plot("Predicted", "ranks", "billion updates a second").logX().logY();
    for (Series series : all) {
      Curve efficiency = new Curve(series.name());
      Curve speed = new Curve(series.name());
      for (Scenario scenario : series.scenarios()) {
        Prediction prediction = scenario.predict(turns, messages);
        int ranks = scenario.ranks();
        Figure rate = speed.add(ranks, prediction.nanosPerUpdate().inverse());
        table.row(
            series.name(),
            ranks,
            scenario.whole().size(),
            new Lattice(scenario.whole()).domain(),
            rate,
            efficiency.add(ranks, rate.times(turns.time(series.alone()).mean()).times(1.0 / ranks)),
            prediction.messages());
      }
      efficiency.drawOn(efficiencies);
      speed.drawOn(speeds);
    }
    if (!all.stream().allMatch(Series::complete)) {
      section.text("The largest plans are left out: they need the full mode and a heap of 4 GB.");
    }
    section.plot("speed", speeds);
    section.plot("efficiency", efficiencies);
  }
}
