package aca.bench.internal.kalgin;

import aca.bench.internal.ranks.Crew;
import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Goal;
import aca.bench.internal.suite.Mode;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Memory;
import aca.bench.internal.work.Reading;
import aca.bench.internal.work.Task;
import aca.bench.internal.work.Turns;
import java.util.List;
import java.util.Optional;

/** The memory of whole runs on large lattices, each in a fresh JVM. */
public final class MemorySuite implements Suite {
  private static final double MEBIBYTE = 0x1p20;

  @Override
  public String name() {
    return "memory";
  }

  @Override
  public String title() {
    return "Memory";
  }

  @Override
  public void run(Bench bench, Section section) {
    if (Memory.peakResident() == 0) {
      section.missing("Resident memory", "it is read from Linux's /proc");
    } else {
      resident(bench, section);
    }
    Case lasting =
        Case.of(Task.RUN_AND_WEIGH, "8x8").iterations(bench.mode().pick(100, 300_000, 1_000_000));
    section.target(
        "Live heap gained in a long run, in bytes a sample",
        Turns.cold(bench, bench.mode().pick(1, 1, 2), lasting)
            .read(lasting, Reading.HEAP_GROWTH)
            .mean(),
        Goal.atMost(1));
  }

  private static void resident(Bench bench, Section section) {
    Mode mode = bench.mode();
    section.text(
        "The most resident memory of a process in a short run, with the JVM's and JMH's own.");
    Rows rows =
        new Rows(
            bench,
            section,
            section.table(
                "model", "lattice", "ranks", "MiB on each rank", "bytes a site", "ns an update"));
    String large = Sizes.square(mode.pick(512, 32768, 32768));
    Optional<Figure> alone = rows.add("ising", large, 1, mode.pick(1, 1, 2));
    alone.ifPresent(bytes -> perSite(section, "ising", large, bytes, 1));
    if (mode == Mode.QUICK) {
      section.missing(
          "Memory of zgb, of ranks and past 2^31 sites", "only the full mode has the time");
      return;
    }
    String surface = Sizes.square(mode.pick(128, 0, 16384));
    rows.add("zgb", surface, 1, 2).ifPresent(bytes -> perSite(section, "zgb", surface, bytes, 3));
    rows.add("ising", Sizes.square(mode.pick(1024, 0, 65536)), 1, 1);
    if (Crew.most() < 2) {
      section.missing("Memory of ranks", Crew.whyAlone());
    } else if (alone.isPresent()) {
      for (int ranks : mode == Mode.FULL ? List.of(2, 4) : List.of(2)) {
        rows.add("ising", large, ranks, 2)
            .ifPresent(
                bytes ->
                    section.target(
                        "Memory of one of %d ranks over that of one process".formatted(ranks),
                        bytes.over(alone.get()),
                        Goal.atMost(1)));
      }
    }
  }

  private static void perSite(Section section, String model, String size, Figure bytes, int most) {
    section.target(
        "%s on %s: resident bytes a site".formatted(model, size),
        bytes.times(1.0 / Case.of(Task.RUN, size).cells()),
        Goal.atMost(most));
  }

  private record Rows(Bench bench, Section section, Section.Table table) {
    /** Returns the bytes of a rank, unless the run is too large for this machine. */
    Optional<Figure> add(String model, String size, int ranks, int forks) {
      Case run = Case.of(Task.RUN, size).model(model).iterations(1);
      run = ranks == 1 ? run.threads(Sizes.cores()) : run.ranks(ranks);
      if (!Memory.fits(run.cells() * (model.equals("ising") ? 0.6 : 2))) {
        section.missing("Memory of " + model + " on " + size, "the heap is too small");
        return Optional.empty();
      }
      Turns turns = Turns.cold(bench, forks, run);
      Figure bytes = turns.read(run, Reading.RESIDENT).mean();
      table.row(
          model,
          size,
          ranks,
          bytes.times(1 / MEBIBYTE),
          bytes.times((double) ranks / run.cells()),
          turns.time(run).mean());
      return Optional.of(bytes);
    }
  }
}
