package aca.bench.internal.kalgin;

import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Section;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Turns;
import java.util.List;

/**
 * The three cases that tell how well some threads or ranks share a lattice.
 *
 * @param unrelated as many runs, each on its share of the lattice, that exchange nothing
 */
record SpeedUps(int workers, Case alone, Case together, Case unrelated) {
  static SpeedUps ofThreads(Case alone, int threads) {
    return of(threads, alone, alone.threads(threads));
  }

  static SpeedUps ofRanks(Case alone, int ranks) {
    return of(ranks, alone, alone.ranks(ranks));
  }

  private static SpeedUps of(int workers, Case alone, Case shared) {
    long iterations = Math.max(1, Case.USUAL_UPDATES * workers / alone.cells());
    Case unrelated = shared.size(Sizes.stripe(alone, workers)).unrelated();
    return new SpeedUps(
        workers, alone, shared.iterations(iterations), unrelated.iterations(iterations));
  }

  List<Case> cases() {
    return List.of(alone, together, unrelated);
  }

  static Section.Table table(Section section, String workers) {
    section.text(
        """
        Busy cores share caches, memory and power, so the last column compares with as many unrelated
        one-thread runs at once, each on its share of the lattice.
        """);
    return section.table(
        workers,
        "billion updates a second",
        "speed-up over one",
        "efficiency",
        "share of unrelated runs' speed");
  }

  /** Returns the share of the unrelated runs' speed. */
  Figure addRow(Section.Table table, Turns turns) {
    Figure speedUp = turns.speedUp(together, alone);
    Figure share = turns.speedUp(together, unrelated);
    table.row(
        workers,
        turns.time(together).mean().inverse(),
        speedUp,
        speedUp.times(1.0 / workers),
        share);
    return share;
  }
}
