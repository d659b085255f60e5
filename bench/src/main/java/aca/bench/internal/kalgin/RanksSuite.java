package aca.bench.internal.kalgin;

import aca.bench.internal.ranks.Crew;
import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Goal;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Reading;
import aca.bench.internal.work.Turns;
import java.util.ArrayList;
import java.util.List;

/** Several ranks on a large lattice, and what they send each other. */
public final class RanksSuite implements Suite {
  @Override
  public String name() {
    return "ranks";
  }

  @Override
  public String title() {
    return "Ranks";
  }

  @Override
  public boolean spansRanks() {
    return true;
  }

  @Override
  public void run(Bench bench, Section section) {
    if (Crew.most() < 2) {
      section.missing("Several ranks", Crew.whyAlone());
      return;
    }
    Case paper = Sizes.paper(bench.mode());
    section.text(
        "The Ising model on %s sites, in the default domains, with one thread on each rank. %s"
            .formatted(paper.size(), Crew.description()));
    Section.Table table = SpeedUps.table(section, "ranks");
    Case talking =
        paper.size(bench.mode().pick("512x256", "4096x2048", "4096x2048")).ranks(2).brief();
    for (int ranks : Sizes.workers(bench.mode(), Crew.most())) {
      SpeedUps speedUps = SpeedUps.ofRanks(paper, ranks);
      List<Case> cases = new ArrayList<>(speedUps.cases());
      cases.addAll(ranks == 2 ? List.of(talking) : List.of());
      Turns turns = Turns.of(bench, bench.mode().pick(2, 3, 6), cases);
      Figure share = speedUps.addRow(table, turns);
      if (ranks == 2) {
        section.target(
            "Two ranks on %s: share of two unrelated runs' speed".formatted(paper.size()),
            share,
            Goal.atLeast(0.85));
        traffic(section, talking, turns);
      }
    }
  }

  private static void traffic(Section section, Case two, Turns turns) {
    // Two cuts across the periodic x axis, with a column of sites on each side of each.
    double borderSites = 4.0 * Case.sides(two.size())[1];
    String name = "Two ranks on " + two.size() + ": ";
    section.target(
        name + "states sent for each border site and iteration",
        turns.read(two, Reading.STATES).mean().times(1 / borderSites),
        Goal.atMost(1));
    section.target(
        name + "bytes sent for each site and iteration",
        turns.read(two, Reading.BYTES).mean().times(1.0 / two.cells()),
        Goal.atMost(0.01));
    section.figure(name + "messages", turns.read(two, Reading.MESSAGES).mean(), "an iteration");
  }
}
