package aca.engine.internal.model;

import static aca.engine.internal.model.Models.on;
import static aca.engine.internal.model.Models.process;
import static aca.engine.internal.model.Models.rule;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aca.engine.RunResult;
import aca.engine.internal.model.lattice.Lattice;
import aca.kernels.internal.rule.Offset;
import aca.kernels.internal.rule.Placement;
import aca.kernels.internal.rule.Rule;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a process's placements lie. */
class PatternTest {
  private static final String BRIDGES =
      """
      states = ['a', 'b']
      [lattice]
      axes = [[1, 0], [0, 1]]
      sites = { top = [0, 0], east = [0.5, 0], north = [0, 0.5] }
      kinds = { bridge = ['east', 'north'] }
      """;

  @ParameterizedTest
  @CsvSource({
    "chain, 2, 2",
    "square, 4, 4",
    "triangular, 6, 6",
    "honeycomb, 3, 6",
    "cubic, 6, 12",
    "bcc, 8, 6",
    "fcc, 12, 6"
  })
  void aPairHasAPlacementForEachNeighbour(String name, int nearest, int next) {
    String text = on(name) + process("a,a", "b,b", "1");
    Lattice lattice = Models.bind(text).definition().lattice();
    assertThat(lattice.neighbours()).allMatch(shell -> shell.size() == nearest);
    assertThat(lattice.nextNeighbours()).allMatch(shell -> shell.size() == next);
    assertThat(rule(text).attemptRate()).isEqualTo(nearest);
    RunResult full =
        Models.simulation(text + "[observables]\nbonds = 'pairs(a, a)'")
            .size(5)
            .iterations(0)
            .run();
    assertThat(full.last("bonds")).isEqualTo(nearest / 2.0);
  }

  @Test
  void slantedLatticesHaveTheAxesOfTheManual() {
    assertThat(rule(on("triangular") + process("a", "b", "1")).neighbours().get(0))
        .contains(new Offset(-1, 1, 0, 0))
        .doesNotContain(new Offset(1, 1, 0, 0));
    assertThat(rule(on("honeycomb") + process("a", "b", "1")).neighbours().get(0))
        .containsOnly(new Offset(0, 0, 0, 1), new Offset(-1, 0, 0, 1), new Offset(0, -1, 0, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          chain      | [[0], [2]]                        | 2
          square     | [[0, 0]]                          | 1
          square     | [[0, 0], [1, 0], [0, 1]]          | 4
          square     | [[0, 0], [1, 0], [-1, 0]]         | 4
          square     | [[3, 3], [5, 4]]                  | 4
          triangular | [[0, 0], [1, 0], [0, 1]]          | 6
          honeycomb  | [[0, 0, 'B'], [1, 0, 'A']]        | 3
          cubic      | [[0, 0, 0], [0, 0, 1]]            | 6
          cubic      | [[0, 0, 0], [1, 1, 1]]            | 8
          cubic      | [[0, 0, 0], [1, 0, 0], [0, 1, 0]] | 24
          fcc        | [[0, 0, 0, 'A'], [0, 0, 0, 'B']]  | 12
          """)
  void rotationsGiveEachDistinctOrderedPatternOnce(String lattice, String sites, int rotations) {
    String from = String.join(",", Collections.nCopies(sites.split("], ").length, "a"));
    String text = on(lattice) + process(from, from.replace('a', 'b'), "1", "sites = " + sites);
    assertThat(rule(text).timed()).hasSize(1);
    assertThat(rule(text + "rotate = true").timed()).hasSize(rotations);
  }

  @Test
  void rotationsDoNotMirror() {
    Rule knight =
        rule(
            on("square") + process("a,a", "b,b", "1", "sites = [[0, 0], [2, 1]]", "rotate = true"));
    assertThat(knight.timed().stream().map(placement -> placement.sites().get(1)))
        .extracting(site -> List.of(site.dx(), site.dy()))
        .containsOnly(List.of(2, 1), List.of(-1, 2), List.of(-2, -1), List.of(1, -2));
  }

  @Test
  void rotationsTurnSitesOfOneKindIntoEachOther() {
    String hop =
        process("a,a", "b,b", "1", "sites = [[0, 0, 'top'], [0, 0, 'east']]", "rotate = true");
    assertThat(rule(BRIDGES + hop).timed()).hasSize(4);
    assertThat(rule(BRIDGES.replace("kinds", "# ") + hop).timed()).hasSize(2);
  }

  @Test
  void onKeepsAProcessToSitesOfANameOrKind() {
    assertThat(rule(BRIDGES + process("a", "b", "1", "on = 'bridge'")).timed())
        .extracting(Placement::firstSite)
        .containsExactly(1, 2);
    assertThat(rule(BRIDGES + process("a,a", "b,b", "1", "on = ['top', 'north']")).timed())
        .hasSize(2);
  }

  /** The share of a 10x8 lattice on which a process can fire at all. */
  private static double reached(String boundary, String process) {
    return Models.simulation(on("square") + process)
        .size(10, 8)
        .domain(4, 3)
        .boundary(boundary)
        .time(40)
        .run()
        .last("coverage.b");
  }

  @Test
  void noPlacementCrossesAnEdge() {
    String reach = process("a,*", "b,*", "1", "sites = [[0, 0], [3, 0]]");
    assertThat(reached("periodic", reach)).isEqualTo(1);
    assertThat(reached("open", reach)).isEqualTo(0.7);
    assertThat(reached("fixed:a", reach)).isEqualTo(0.7);
  }

  @Test
  void edgeKeepsAProcessToOneFace() {
    assertThat(reached("open", process("a", "b", "1", "edge = 'x-'"))).isEqualTo(0.1);
    assertThat(reached("periodic,open", process("a", "b", "1", "edge = 'y+'"))).isEqualTo(0.125);
    assertThat(reached("periodic", process("a", "b", "1", "edge = 'x-'"))).isZero();
  }

  @Test
  void countsSeeNothingBeyondAnOpenEdgeAndItsStateBeyondAFixedOne() {
    assertThat(reached("open", process("a", "b", "n(a) + n(b) == 2"))).isEqualTo(4 / 80.0);
    assertThat(reached("fixed:c,periodic", process("a", "b", "n(c)"))).isEqualTo(0.2);
    assertThat(reached("periodic,fixed:c:a", process("a", "b", "nn(c) == 2"))).isEqualTo(0.125);
  }

  @Test
  void anInstantProcessChoosesEvenlyAndStartsNoOther() {
    String text =
        "lattice = 'square'\nstates = ['a', 'b', 'c', 'd', 'e']\n"
            + process("a", "b", "1")
            + process("b", "c", "instant")
            + process("b", "d", "instant")
            + process("c", "e", "instant");
    RunResult result = Models.simulation(text).size(100).time(25).run();
    assertThat(result.last("coverage.c") + result.last("coverage.d")).isCloseTo(1, within(1e-12));
    // Four standard errors.
    assertThat(result.last("coverage.c")).isCloseTo(0.5, within(0.02));
  }

  @Test
  void aSiteThatKeptItsStateStartsNoInstantProcess() {
    String text =
        process("a,a", "c,a", "1", "sites = [[0, 0], [1, 0]]") + process("a", "b", "instant");
    assertThat(reached("periodic", text)).isZero();
  }
}
