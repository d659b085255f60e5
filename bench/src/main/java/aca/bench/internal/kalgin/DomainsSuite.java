package aca.bench.internal.kalgin;

import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Mode;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Lattice;
import aca.bench.internal.work.Reading;
import aca.bench.internal.work.Task;
import aca.bench.internal.work.Turns;
import aca.reports.internal.Plot;
import java.util.List;
import java.util.stream.Stream;

/** Small domains pay for their borders and large ones for leaving the cache. */
public final class DomainsSuite implements Suite {
  @Override
  public String name() {
    return "domains";
  }

  @Override
  public String title() {
    return "Domain size, blocks and stripes";
  }

  @Override
  public void run(Bench bench, Section section) {
    Mode mode = bench.mode();
    Case usual = Case.of(Task.APART, mode.pick("512x128", "4096x2048", "16384x2048")).brief();
    int height = Case.sides(usual.size())[1];
    List<Integer> sides =
        mode.pick(List.of(64), List.of(256, 512, 1024), List.of(128, 256, 512, 1024, 2048));
    List<Case> blocks =
        sides.stream().filter(side -> side < height).map(Sizes::square).map(usual::domain).toList();
    List<Case> stripes =
        sides.stream().map(side -> usual.domain(side * side / height + "x" + height)).toList();
    Turns turns =
        Turns.of(
            bench,
            mode.pick(2, 2, 3),
            Stream.of(blocks, stripes, List.of(usual)).flatMap(List::stream).toList());

    section.text(
        "The Ising model on %s sites, one thread. Each stripe has the area of a block."
            .formatted(usual.size()));
    Section.Table table =
        section.table(
            "shape",
            "domain",
            "tile (KiB)",
            "boundary (%)",
            "plan (ns an update)",
            "kernel (ns an update)",
            "together (ns an update)");
    Plot plot =
        new Plot("Ising, one thread", "sites in a domain", "ns an update").logX().fromZero();
    rows("block", blocks, turns, table).drawOn(plot);
    rows("stripe", stripes, turns, table).drawOn(plot);
    rows("default", List.of(usual), turns, table).drawOn(plot);
    section.plot("cost", plot);
  }

  private static Curve rows(String shape, List<Case> cases, Turns turns, Section.Table table) {
    Curve curve = new Curve(shape);
    for (Case each : cases) {
      Lattice lattice = new Lattice(each);
      table.row(
          shape,
          lattice.domain(),
          lattice.tileKibibytes(),
          100 * lattice.boundaryShare(),
          turns.read(each, Reading.PLAN).mean(),
          turns.read(each, Reading.KERNEL).mean(),
          curve.add((double) each.size(lattice.domain()).cells(), turns.time(each).mean()));
    }
    return curve;
  }
}
