package aca.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.common.Transport;
import aca.common.internal.LocalRanks;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(900)
class CouplingTest {
  private static final int MEMBERS = 4;

  private final Automaton.Builder builder = Automaton.builder(Neighbourhood.vonNeumann(1));
  private final Layer.OfInt state = builder.intLayer("state");
  private final List<Layer.OfInt> inputs =
      IntStream.range(0, MEMBERS).mapToObj(i -> builder.intLayer("input" + i)).toList();

  /** A hash of all that the cell has read, so that one wrong state shows for ever. */
  private Automaton hasher() {
    return builder
        .process(
            cell -> {
              int hash = 3 * cell.get(state, 0) + 1;
              for (Layer.OfInt input : inputs) {
                hash = 31 * hash + cell.get(input, 3);
              }
              cell.set(state, hash);
            })
        .build();
  }

  @Test
  void theThesisExampleSendsOnlyTheStatesThatAreRead() {
    Automaton.Builder reading = Automaton.builder(Neighbourhood.vonNeumann(1));
    Layer.OfInt seen = reading.intLayer("seen");
    Layer.OfInt history = reading.intLayer("history");
    Automaton reader =
        reading.process(c -> c.set(history, 100 * c.get(history) + c.get(seen))).build();
    Automaton clock = builder.process(c -> c.set(state, c.get(state) + 2)).build();
    List<Integer> results =
        LocalRanks.run(
            2,
            transport -> {
              CountingTransport wire = new CountingTransport(transport);
              Coupling coupling = new Coupling(wire);
              Coupling.Member fast = coupling.add(clock.onGrid(1, 1), 2);
              Coupling.Member slow = coupling.add(reader.onGrid(1, 1), 9);
              coupling.connect(fast, state, slow, seen);
              coupling.advanceTo(40);
              return slow.simulation().map(run -> run.collect(history)[0]).orElse(wire.sends());
            });
    // Steps begin at 0, 9, 18 and 27 and read 0, 8, 18 and 26; the state at 36 awaits the next.
    assertThat(results).containsExactly(5, 8_18_26);
  }

  @Test
  void randomGraphsWithCyclesFollowTheDefinitionWhereverTheyRunAndStop() {
    Automaton automaton = hasher();
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      int[] steps = random.ints(MEMBERS, 1, 12).toArray();
      int arcs = random.nextInt();
      long[] stops = random.longs(3, 0, 120).sorted().toArray();
      int ranks = 1 + random.nextInt(3);
      List<List<int[]>> byRank =
          LocalRanks.run(ranks, transport -> run(automaton, transport, steps, arcs, stops));
      for (int m = 0; m < MEMBERS; m++) {
        assertThat(byRank.get(m % ranks).get(m))
            .as("seed %d", seed)
            .containsOnly(expected(steps, arcs, (int) stops[2])[m]);
      }
    }
  }

  private static boolean hasArc(int arcs, int source, int reader) {
    return source != reader && (arcs >> source * MEMBERS + reader & 1) == 1;
  }

  private List<int[]> run(
      Automaton automaton, Transport transport, int[] steps, int arcs, long[] stops) {
    Coupling coupling = new Coupling(transport);
    List<Coupling.Member> members = new ArrayList<>();
    for (int step : steps) {
      Simulation.Builder setup =
          automaton
              .onGrid(3, 4)
              .periodic(true)
              .parts(1, 2)
              .firstState(cell -> cell.set(state, step));
      members.add(coupling.add(setup, step));
    }
    for (int source = 0; source < MEMBERS; source++) {
      for (int reader = 0; reader < MEMBERS; reader++) {
        if (hasArc(arcs, source, reader)) {
          coupling.connect(members.get(source), state, members.get(reader), inputs.get(source));
        }
      }
    }
    for (long stop : stops) {
      coupling.advanceTo(stop);
    }
    return members.stream()
        .map(member -> member.simulation().map(run -> run.collect(state)).orElse(new int[0]))
        .toList();
  }

  /** Each member's state at the end, from a table of its latest state at every time. */
  private static int[] expected(int[] steps, int arcs, int end) {
    int[][] latest = new int[end + 1][];
    latest[0] = steps;
    for (int time = 1; time <= end; time++) {
      latest[time] = latest[time - 1].clone();
      for (int m = 0; m < MEMBERS; m++) {
        if (time % steps[m] == 0) {
          int[] atStart = latest[time - steps[m]];
          int hash = 3 * atStart[m] + 1;
          for (int source = 0; source < MEMBERS; source++) {
            hash = 31 * hash + (hasArc(arcs, source, m) ? atStart[source] : 0);
          }
          latest[time][m] = hash;
        }
      }
    }
    return latest[end];
  }

  @Test
  void anArcAddedLaterActsWhenItsReaderNextEndsAStep() {
    Automaton clock = builder.process(c -> c.set(state, c.get(state) + 1)).build();
    Coupling coupling = new Coupling();
    Coupling.Member source = coupling.add(clock.onGrid(1, 1), 1);
    Coupling.Member reader = coupling.add(clock.onGrid(1, 1), 5);
    coupling.advanceTo(7);
    coupling.connect(source, state, reader, inputs.get(0));
    coupling.advanceTo(9);
    assertThat(reader.simulation().orElseThrow().collect(inputs.get(0))).containsExactly(0);
    coupling.advanceTo(14);
    assertThat(reader.simulation().orElseThrow().collect(inputs.get(0))).containsExactly(10);
  }

  @Test
  void arcsThatCannotWorkAreRefused() {
    Layer.OfDouble real = builder.doubleLayer("real");
    Automaton automaton = hasher();
    Coupling coupling = new Coupling();
    Coupling.Member a = coupling.add(automaton.onGrid(2, 2), 1);
    Coupling.Member b = coupling.add(automaton.onGrid(2, 2), 1);
    Coupling.Member larger = coupling.add(automaton.onGrid(2, 3), 1);
    coupling.connect(a, state, b, inputs.get(0));
    assertThatThrownBy(() -> coupling.connect(a, state, b, real)).hasMessageContaining("type");
    assertThatThrownBy(() -> coupling.connect(a, state, larger, state))
        .hasMessageContaining("sizes");
    assertThatThrownBy(() -> coupling.connect(a, state, b, inputs.get(0)))
        .hasMessageContaining("already has a source");
    assertThatThrownBy(() -> coupling.connect(b, inputs.get(0), a, inputs.get(1)))
        .hasMessageContaining("both an input and an output");
    a.simulation().orElseThrow().advance(1);
    assertThatThrownBy(() -> coupling.advanceTo(5)).hasMessageContaining("outside its coupling");
  }
}
