package aca.bench.internal.kalgin;

import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Goal;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Task;
import aca.bench.internal.work.Turns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Several threads on a large lattice, and the size from which a second one pays. */
public final class ThreadsSuite implements Suite {
  private static final int PAYING_SIDE = 512;

  @Override
  public String name() {
    return "threads";
  }

  @Override
  public String title() {
    return "Threads";
  }

  @Override
  public void run(Bench bench, Section section) {
    if (Sizes.cores() < 2) {
      section.missing("Several threads", "this machine has one core");
      return;
    }
    Case paper = Sizes.large(bench.mode());
    section.text("The Ising model on %s sites, in the default domains.".formatted(paper.size()));
    Section.Table table = SpeedUps.table(section, "threads");
    for (int threads : Sizes.workers(bench.mode(), Sizes.cores())) {
      SpeedUps speedUps = SpeedUps.ofThreads(paper, threads);
      Figure share = speedUps.addRow(table, Turns.of(bench, speedUps.cases()));
      if (threads == 2) {
        section.target(
            "Two threads on %s: share of two unrelated runs' speed".formatted(paper.size()),
            share,
            Goal.atLeast(0.9));
      }
    }
    smallLattices(bench, section);
  }

  private static void smallLattices(Bench bench, Section section) {
    List<Case> alone =
        bench.mode().pick(List.of(512), List.of(512, 1024), List.of(256, 512, 1024, 2048)).stream()
            .map(side -> Case.of(Task.RUN, Sizes.square(side)))
            .toList();
    Turns turns =
        Turns.of(bench, alone.stream().flatMap(one -> Stream.of(one, one.threads(2))).toList());
    section.text("Whole runs on small lattices, with a sample every iteration:");
    Section.Table table =
        section.table(
            "lattice", "one thread (ns an update)", "two threads (ns an update)", "speed-up");
    List<Figure> paying = new ArrayList<>();
    for (Case one : alone) {
      Figure speedUp = turns.speedUp(one.threads(2), one);
      table.row(one.size(), turns.time(one).mean(), turns.time(one.threads(2)).mean(), speedUp);
      if (one.cells() >= PAYING_SIDE * PAYING_SIDE) {
        paying.add(speedUp);
      }
    }
    section.target(
        "Two threads over one, at worst from %s up".formatted(Sizes.square(PAYING_SIDE)),
        paying.stream().min(Comparator.comparingDouble(Figure::value)).orElseThrow(),
        Goal.atLeast(1));
  }
}
