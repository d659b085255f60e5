package aca.bench.internal.kalgin;

import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Goal;
import aca.bench.internal.suite.Mode;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Lattice;
import aca.bench.internal.work.Reading;
import aca.bench.internal.work.Task;
import aca.bench.internal.work.Turns;
import java.util.List;

/** Other built-in models, each in a JVM of its own, which compiles the kernel for it alone. */
public final class ModelsSuite implements Suite {
  private static final List<String> WITH_TARGET = List.of("zgb", "potts", "ising3d");

  @Override
  public String name() {
    return "models";
  }

  @Override
  public String title() {
    return "General models";
  }

  @Override
  public void run(Bench bench, Section section) {
    section.text("Built-in models with their default parameters and domains, on one thread.");
    Section.Table table =
        section.table(
            "model",
            "lattice",
            "domain",
            "plan (ns an update)",
            "together (ns an update)",
            "share of the in-cache loop");
    for (String model : WITH_TARGET) {
      Case wanted = caseOf(model, bench.mode());
      section.target(
          "%s on %s, one thread: share of the in-cache loop's speed"
              .formatted(model, wanted.size()),
          measure(bench, model, table).share(wanted),
          Goal.atLeast(0.15));
    }
    if (bench.mode() != Mode.QUICK) {
      measure(bench, "kawasaki", table);
    }
  }

  private static Case caseOf(String model, Mode mode) {
    String size =
        model.endsWith("3d")
            ? mode.pick("16x16x16", "256x128x128", "256x128x128")
            : Sizes.square(mode.pick(64, 2048, 2048));
    return Case.of(Task.APART, size).model(model).iterations(2);
  }

  private static Turns measure(Bench bench, String model, Section.Table table) {
    Case wanted = caseOf(model, bench.mode());
    Turns turns = Turns.of(bench, List.of(wanted));
    table.row(
        model,
        wanted.size(),
        new Lattice(wanted).domain(),
        turns.read(wanted, Reading.PLAN).mean(),
        turns.time(wanted).mean(),
        turns.share(wanted));
    return turns;
  }
}
