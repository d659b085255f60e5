package aca.sync;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.internal.LocalRanks;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The timeout only turns a deadlock into a failure. */
@Timeout(900)
class LookaheadTest {
  @Test
  void randomBulletsAtFullSpeedLeaveThePlainTwinsMarks() {
    IntStream.range(0, 120).forEach(LookaheadTest::compareRandomCase);
  }

  @Test
  @Tag("long")
  void manyMoreRandomCasesAgree() {
    IntStream.range(120, 2000).forEach(LookaheadTest::compareRandomCase);
  }

  private static void compareRandomCase(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int radius = Math.max(1, random.nextInt(4));
    Neighbourhood near =
        random.nextBoolean() ? Neighbourhood.moore(radius) : Neighbourhood.vonNeumann(radius);
    int processes = 1 + random.nextInt(3);
    Bullets bullets = new Bullets(near, processes);
    int columns = 1 + random.nextInt(4);
    int rows = 1 + random.nextInt(4);
    int width = columns * radius + random.nextInt(random.nextInt(4) == 0 ? 200 : 50);
    int height = rows * radius + random.nextInt(40);
    boolean periodic = random.nextBoolean();
    int threads = 1 + random.nextInt(3);
    boolean lookahead = random.nextInt(8) > 0;
    Consumer<Cell> first = randomFuses(bullets, near, width, height, random);
    Consumer<Cell> later = randomFuses(bullets, near, width, height, random);
    int before = random.nextInt(50 / processes);
    int after = 60 / processes;

    PlainGrid plain = new PlainGrid(bullets.automaton, width, height, periodic);
    plain.apply(first);
    IntStream.range(0, before * processes).forEach(phase -> plain.apply(bullets.process));
    plain.apply(later);
    IntStream.range(0, after * processes).forEach(phase -> plain.apply(bullets.process));

    List<List<int[]>> byRank =
        LocalRanks.run(
            1 + random.nextInt(3),
            transport -> {
              Simulation run =
                  bullets
                      .automaton
                      .onGrid(width, height)
                      .firstState(first)
                      .periodic(periodic)
                      .parts(columns, rows)
                      .threads(threads)
                      .lookahead(lookahead)
                      .transport(transport)
                      .start();
              run.advance(before);
              run.edit(later);
              run.advance(1);
              run.advance(after - 1);
              return List.of(run.collect(bullets.marks), run.collect(bullets.age));
            });
    assertThat(byRank.get(0))
        .as("seed %d", seed)
        .containsExactly(plain.collect(bullets.marks), plain.collect(bullets.age));
  }

  private static Consumer<Cell> randomFuses(
      Bullets bullets, Neighbourhood near, int width, int height, Random random) {
    int[] fastest =
        IntStream.range(0, near.size())
            .filter(n -> Math.max(Math.abs(near.dx(n)), Math.abs(near.dy(n))) == near.radius)
            .toArray();
    Consumer<Cell> all = cell -> {};
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      all =
          all.andThen(
              bullets.fuseAt(
                  random.nextInt(width),
                  random.nextInt(height),
                  fastest[random.nextInt(fastest.length)],
                  1 + random.nextInt(25)));
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "1, true"})
  void bulletsFromEveryCellAndInEveryDirectionCrossEdgesAndCorners(int radius, boolean periodic) {
    Neighbourhood near = Neighbourhood.moore(radius);
    Bullets bullets = new Bullets(near, 1);
    for (int cell = 0; cell < 19 * 16; cell++) {
      for (int from = cell % radius; from < near.size(); from += radius * radius) {
        Simulation.Builder setup =
            bullets
                .automaton
                .onGrid(19, 16)
                .periodic(periodic)
                .firstState(bullets.fuseAt(cell % 19, cell / 19, from, 1 + cell % 7));
        Simulation whole = setup.lookahead(false).start();
        Simulation cut = setup.lookahead(true).parts(3, 3).start();
        whole.advance(24);
        cut.advance(24);
        assertThat(cut.collect(bullets.marks))
            .as("cell %d, from %d", cell, from)
            .isEqualTo(whole.collect(bullets.marks));
      }
    }
  }

  @Test
  void aBulletCrossesPartsThatHaveLongBeenIdle() {
    Bullets bullets = new Bullets(Neighbourhood.vonNeumann(1), 1);
    Simulation run =
        bullets
            .automaton
            .onGrid(3, 60)
            .firstState(bullets.fuseAt(1, 0, 0, 1000))
            .parts(1, 6)
            .threads(3)
            .start();
    run.advance(1000 + 59);
    assertThat(run.collect(bullets.age)[59 * 3 + 1]).isEqualTo(60);
    // Nothing can cross the idle part before the last border in fewer than 10 steps.
    assertThat(run.borders().get(5).sent()).isBetween(1L, 1059L / 9);
  }

  @Test
  void partsInTwoDimensionsFallQuietThoughTheirEdgesTouch() {
    Bullets bullets = new Bullets(Neighbourhood.moore(1), 1);
    Simulation.Builder setup =
        bullets
            .automaton
            .onGrid(120, 120)
            .firstState(bullets.fuseAt(60, 60, 0, 5000))
            .parts(3, 3)
            .periodic(true);
    Simulation on = setup.start();
    Simulation off = setup.lookahead(false).start();
    on.advance(1000);
    off.advance(1000);
    Borders all = new Borders(9 * 8 * 1000, 0, 0);
    Borders few = Borders.total(on.borders());
    assertThat(Borders.total(off.borders())).isEqualTo(all);
    assertThat(few.sent() + few.avoided()).isEqualTo(all.sent());
    // The fuse is 19 cells from the nearest border.
    assertThat(few.sent()).isBetween(1L, all.sent() / 19);
  }

  @Test
  void countsAreThoseOfTheMessagesOnTheWire() {
    Bullets bullets = new Bullets(Neighbourhood.vonNeumann(1), 2);
    LocalRanks.run(
        2,
        transport -> {
          CountingTransport wire = new CountingTransport(transport);
          Simulation run =
              bullets
                  .automaton
                  .onGrid(9, 80)
                  .firstState(bullets.fuseAt(4, 5, 0, 90))
                  .transport(wire)
                  .start();
          int atStart = wire.sends();
          run.advance(100);
          int during = wire.sends() - atStart;
          Borders own = run.borders().get(transport.rank());
          assertThat(own.sent()).isEqualTo(during).isLessThan(40);
          // The bullet comes into the border's cell, and leaves it.
          assertThat(own.changed()).isEqualTo(2);
          return own;
        });
  }
}
