package aca.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.common.InputException;
import aca.common.internal.LocalRanks;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(900)
class SimulationTest {
  private final Automaton.Builder builder = Automaton.builder(Neighbourhood.moore(1));
  private final Layer.OfByte alive = builder.byteLayer("alive");
  private final AtomicLong visits = new AtomicLong();
  private final Automaton life =
      builder.process(this::live).idleWhen(cell -> cell.get(alive) == 0).build();

  private void live(Cell cell) {
    visits.incrementAndGet();
    int around = 0;
    for (int n = 0; n < cell.neighbours(); n++) {
      around += cell.get(alive, n);
    }
    cell.set(alive, around == 3 || around == 2 && cell.get(alive) == 1 ? 1 : 0);
  }

  private Consumer<Cell> pattern(int width, Integer... cells) {
    Set<Integer> living = Set.of(cells);
    return cell -> cell.set(alive, living.contains(cell.y() * width + cell.x()) ? 1 : 0);
  }

  private static int[] livingCells(byte[] cells) {
    return IntStream.range(0, cells.length).filter(i -> cells[i] == 1).toArray();
  }

  @Test
  void aGliderGoesRoundTheTorusThroughTheCornersOfParts() {
    Simulation run =
        life.onGrid(100, 100)
            .periodic(true)
            .parts(4, 4)
            .threads(2)
            .firstState(pattern(100, 1, 102, 200, 201, 202))
            .start();
    run.advance(200);
    assertThat(livingCells(run.collect(alive))).containsExactly(5051, 5152, 5250, 5251, 5252);
    run.advance(200);
    assertThat(livingCells(run.collect(alive))).containsExactly(1, 102, 200, 201, 202);
    assertThat(run.steps()).isEqualTo(400);
  }

  @Test
  void aSoupFollowsThePlainTwin() {
    int[] soup = new Random(1).ints(193 * 30, 0, 2).toArray();
    Consumer<Cell> first = cell -> cell.set(alive, soup[cell.y() * 193 + cell.x()]);
    PlainGrid plain = new PlainGrid(life, 193, 30, false);
    plain.apply(first);
    IntStream.range(0, 80).forEach(step -> plain.apply(this::live));
    for (int threads : new int[] {1, 3, 12}) {
      Simulation run = life.onGrid(193, 30).firstState(first).threads(threads).start();
      run.advance(80);
      byte[] cells = run.collect(alive);
      assertThat(IntStream.range(0, cells.length).map(i -> cells[i]).toArray())
          .isEqualTo(plain.collect(alive));
      assertThat(run.borders()).hasSize(threads);
    }
  }

  @Test
  void theWidestNeighbourhoodReachesAcrossWordsAndParts() {
    Neighbourhood near = Neighbourhood.vonNeumann(32);
    Automaton.Builder spread = Automaton.builder(near);
    Layer.OfInt count = spread.intLayer("count");
    int[] tips =
        IntStream.range(0, near.size())
            .filter(n -> Math.abs(near.dx(n)) == 32 || Math.abs(near.dy(n)) == 32)
            .toArray();
    Consumer<Cell> sum =
        cell -> cell.set(count, IntStream.of(tips).map(n -> cell.get(count, n)).sum());
    Consumer<Cell> first = cell -> cell.set(count, cell.x() == 63 && cell.y() == 1 ? 1 : 0);
    Automaton automaton = spread.process(sum).idleWhen(cell -> cell.get(count) == 0).build();
    PlainGrid plain = new PlainGrid(automaton, 141, 67, true);
    plain.apply(first);
    IntStream.range(0, 9).forEach(step -> plain.apply(sum));
    Simulation run = automaton.onGrid(141, 67).periodic(true).parts(2, 2).firstState(first).start();
    run.advance(9);
    assertThat(run.collect(count)).isEqualTo(plain.collect(count));
  }

  @Test
  void onlyCellsNextToAChangeAreVisited() {
    Simulation blinker = life.onGrid(500, 500).firstState(pattern(500, 5010, 5011, 5012)).start();
    blinker.advance(101);
    // 15 cells lie round the first three, and 21 round the four that change in each step.
    assertThat(visits).hasValue(15 + 100 * 21);
  }

  @Test
  void aGridThatHasSettledCostsNothingHoweverLongItRuns() {
    Simulation block =
        life.onGrid(50, 50)
            .parts(1, 2)
            .threads(2)
            .firstState(pattern(50, 51, 52, 101, 102))
            .start();
    block.advance(1_000_000_000_000L);
    assertThat(visits).hasValue(16);
    assertThat(livingCells(block.collect(alive))).containsExactly(51, 52, 101, 102);
  }

  @Test
  void ranksAndThreadsMayOutnumberTheCells() {
    assertThat(
            LocalRanks.run(
                5,
                transport -> {
                  Simulation run =
                      life.onGrid(3, 1)
                          .firstState(pattern(3, 0, 1, 2))
                          .threads(4)
                          .transport(transport)
                          .start();
                  run.advance(1);
                  return run.collect(alive);
                }))
        .startsWith(new byte[] {0, 1, 0}, new byte[0]);
  }

  @Test
  void aProcessThatThrowsStopsEveryThreadAndRank() {
    Automaton failing =
        builder
            .process(cell -> cell.set(alive, cell.x() == 0 && cell.y() == 0 ? 300 : 0))
            .idleWhen(cell -> false)
            .build();
    assertThatThrownBy(
            () ->
                LocalRanks.run(
                    2,
                    transport -> {
                      failing
                          .onGrid(20, 20)
                          .threads(3)
                          .lookahead(false)
                          .transport(transport)
                          .start()
                          .advance(10);
                      return 0;
                    }))
        .hasMessage("layer alive holds -128 to 127, not 300");
    Simulation run = failing.onGrid(20, 20).start();
    assertThatThrownBy(() -> run.advance(1)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> run.collect(alive)).hasMessageContaining("failed in mid-step");
  }

  @Test
  void mistakesInTheSetUpAreNamed() {
    Layer.OfByte foreign = Automaton.builder(Neighbourhood.moore(1)).byteLayer("foreign");
    assertThatThrownBy(() -> life.onGrid(4, 4).start().collect(foreign))
        .hasMessage("layer foreign belongs to another automaton");
    assertThatThrownBy(() -> life.onGrid(4, 4).parts(5, 1).start())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too few for 5x1 parts");
    assertThatThrownBy(() -> life.onGrid(100_000, 100_000).start())
        .hasMessageContaining("200000000 cells");
    assertThatThrownBy(() -> life.onGrid(4, 4).threads(0).start()).hasMessageContaining("threads");
    assertThatThrownBy(() -> life.onGrid(4, 4).start().advance(-1)).hasMessageContaining("-1");
    assertThatThrownBy(() -> life.onGrid(4, 4).firstState(this::readNorth).start())
        .hasMessage("the first state cannot read neighbours");
  }

  private void readNorth(Cell cell) {
    cell.set(alive, cell.get(alive, 1));
  }
}
