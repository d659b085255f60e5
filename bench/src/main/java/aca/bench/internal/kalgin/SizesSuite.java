package aca.bench.internal.kalgin;

import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Goal;
import aca.bench.internal.suite.Mode;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Lattice;
import aca.bench.internal.work.Memory;
import aca.bench.internal.work.Reading;
import aca.bench.internal.work.Task;
import aca.bench.internal.work.Turns;
import aca.reports.internal.Plot;
import java.util.ArrayList;
import java.util.List;

/** An update's cost, from a lattice in the first-level cache to ten times the paper's. */
public final class SizesSuite implements Suite {
  /** What a lattice and its plan may take for each site. */
  private static final double BYTES_PER_SITE = 0.7;

  @Override
  public String name() {
    return "sizes";
  }

  @Override
  public String title() {
    return "Lattice size";
  }

  @Override
  public void run(Bench bench, Section section) {
    Mode mode = bench.mode();
    Case paper = Sizes.paper(mode).task(Task.APART);
    Case tenfold = paper.size(mode == Mode.MOMENT ? "2560x512" : "81920x8192");
    List<Case> cases = new ArrayList<>();
    for (int side :
        mode.pick(
            List.of(64), List.of(64, 512, 4096), List.of(64, 128, 256, 512, 1024, 2048, 4096))) {
      cases.add(paper.size(Sizes.square(side)).brief());
    }
    cases.add(paper);
    boolean fits =
        mode != Mode.QUICK && Memory.fits(BYTES_PER_SITE * (tenfold.cells() + 2 * paper.cells()));
    if (fits) {
      cases.add(tenfold);
    }
    Turns turns = Turns.of(bench, mode.pick(2, 2, 3), cases);
    section.text("The Ising model on one thread, in the default domains.");
    tabulate(section, cases, turns);
    if (fits) {
      section.target(
          "An update's cost on %s over that on %s".formatted(tenfold.size(), paper.size()),
          turns.speedUp(paper, tenfold),
          Goal.atMost(1.25));
    } else {
      section.missing(
          "An update's cost on " + tenfold.size(), "it needs the full mode and a heap of 1 GB");
    }

    Case small = Case.of(Task.RUN, "64x64");
    section.target(
        "A run on 64x64 with a sample every iteration: share of the in-cache loop's speed",
        Turns.of(bench, List.of(small)).share(small),
        Goal.atLeast(0.5));
  }

  private static void tabulate(Section section, List<Case> cases, Turns turns) {
    Section.Table table =
        section.table(
            "lattice",
            "domain",
            "plan (ns an update)",
            "together (ns an update)",
            "share of the in-cache loop");
    Curve plan = new Curve("plan");
    Curve together = new Curve("plan and kernel");
    Curve loop = new Curve("the in-cache loop");
    for (Case each : cases) {
      double sites = (double) each.cells();
      loop.add(sites, turns.yardstick().mean());
      table.row(
          each.size(),
          new Lattice(each).domain(),
          plan.add(sites, turns.read(each, Reading.PLAN).mean()),
          together.add(sites, turns.time(each).mean()),
          turns.share(each));
    }
    Plot plot = new Plot("Ising, one thread", "sites", "ns an update").logX().fromZero();
    List.of(together, plan, loop).forEach(curve -> curve.drawOn(plot));
    section.plot("cost", plot);
  }
}
