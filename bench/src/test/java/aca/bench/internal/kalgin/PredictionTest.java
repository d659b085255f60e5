package aca.bench.internal.kalgin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import aca.bench.internal.replay.Costs;
import aca.bench.internal.replay.Replay;
import aca.bench.internal.suite.Figure;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Lattice;
import aca.bench.internal.work.Task;
import aca.common.internal.LocalRanks;
import aca.engine.internal.kalgin.KalginEngine;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictionTest {
  private static final Case LATTICE = Case.of(Task.ITERATE, "256x128");

  @Test
  void theFormulaGivesThePapersOwnExample() {
    // A send of 1000 updates, and a domain of 3000 squared with 3000 boundary sites.
    Figure efficiency = PaperSuite.formula(Figure.counted(1), 9e6, Figure.counted(1000), 3000);
    assertThat(efficiency.value()).isCloseTo(0.75, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"ising, 128x128, 2", "ising, 32x32, 4", "kawasaki, 48x40, 3", "zgb, 64x64, 6"})
  void aReplaySendsTheStatesThatRealRanksSend(String model, String domain, int ranks) {
    Case whole = LATTICE.model(model).domain(domain);
    List<Long> sent =
        LocalRanks.run(
            ranks,
            transport -> {
              try (KalginEngine engine = new KalginEngine(new Lattice(whole).job(transport))) {
                engine.iterate(0);
                return engine.traffic().states();
              }
            });
    Replay.Outcome outcome = new Scenario(whole, ranks).replay().under(new Costs(1, 3, 50, 900, 1));
    assertThat(outcome.states()).isPositive().isEqualTo(sent.get(0));
  }

  @Test
  void oneRankPaysForItsPlanAndUpdatesAndNoMessage() {
    Replay.Outcome outcome =
        new Scenario(LATTICE.domain("64x64"), 1).replay().under(new Costs(1, 3, 1e9, 1e9, 1e9));
    assertThat(outcome.messages()).isZero();
    // An iteration's number of updates varies by at most 0.55%; this is five times that.
    assertThat(outcome.nanos()).isCloseTo(4.0 * LATTICE.cells(), withinPercentage(2.8));
  }

  @Test
  void ranksShareTheWorkUntilLatencyTakesOver() {
    Replay replay = Scenario.inStripes(LATTICE, 4).replay();
    double free = replay.under(new Costs(0, 1, 0, 0, 0)).nanos();
    assertThat(free).isBetween(LATTICE.cells() / 4.1, LATTICE.cells() / 2.0);
    double slow = replay.under(new Costs(0, 0, 0, 1000, 0)).nanos();
    assertThat(slow % 1000).as("a whole number of hops").isZero();
    assertThat(slow).isGreaterThan(3000);
    assertThat(replay.under(new Costs(0, 1, 0, 1000, 0)).nanos())
        .isGreaterThan(Math.max(free, slow));
    assertThat(replay.under(new Costs(0, 1, 100, 0, 0)).nanos()).isGreaterThan(free);
    assertThat(replay.under(new Costs(0, 1, 0, 0, 100)).nanos()).isGreaterThan(free);
  }

  @Test
  void twoRanksInThePapersStripesWorkAtOnceRatherThanInTurn() {
    Case paper = LATTICE.size("32768x2048");
    double nanos = Scenario.inStripes(paper, 2).replay().under(new Costs(0, 1, 0, 0, 0)).nanos();
    assertThat(paper.cells() / nanos).as("the speed-up").isBetween(1.8, 2.01);
  }

  @Test
  void everyRankGetsADomain() {
    Lattice lattice = new Lattice(Scenario.inBlocks(LATTICE.size("32768x2048"), 4096).whole());
    assertThat(lattice.partition().domains()).isGreaterThanOrEqualTo(4096);
  }
}
