package aca.engine.internal.model;

import static aca.engine.internal.model.Models.on;
import static aca.engine.internal.model.Models.process;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aca.engine.RunResult;
import aca.engine.Simulation;
import aca.kernels.internal.rule.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** First states, and what is measured on them. */
class ObservablesTest {
  private static final String PROCESS = process("a", "b", "1");

  private static byte[] firstState(String keys, int sites, long seed) {
    byte[] states = new byte[sites];
    Models.bind(on("chain") + keys + "\n" + PROCESS)
        .firstState(Geometry.periodic(sites), seed)
        .read(0, states, 0, sites);
    return states;
  }

  private static long count(byte[] states, int state) {
    return IntStream.range(0, states.length).filter(site -> states[site] == state).count();
  }

  private static long bonds(byte[] ring, int a, int b) {
    return IntStream.range(0, ring.length)
        .map(site -> 1 << ring[site] | 1 << ring[(site + 1) % ring.length])
        .filter(pair -> pair == (1 << a | 1 << b))
        .count();
  }

  @Test
  void sharesGiveExactCountsByLargestRemainder() {
    byte[] states = firstState("initial = { a = 0.26, b = '0.74 - 0.37', c = 0.37 }", 10, 1);
    assertThat(List.of(count(states, 0), count(states, 1), count(states, 2)))
        .containsExactly(2L, 4L, 4L);
  }

  @ParameterizedTest
  @ValueSource(ints = {10_000, 100_004})
  void sharesAreShuffledAnewForEachSeed(int sites) {
    String keys = "initial = { a = 0.75, c = 0.25 }";
    byte[] states = firstState(keys, sites, 1);
    assertThat(count(states, 2)).isEqualTo(sites / 4);
    assertThat(states).isNotEqualTo(firstState(keys, sites, 2));
    // Four standard errors.
    assertThat(1.0 * bonds(states, 2, 2)).isCloseTo(sites / 16.0, within(0.75 * Math.sqrt(sites)));
  }

  @Test
  void randomDrawsEvenlyFromTheStatesThatAreNotFrozen() {
    byte[] states = firstState("initial = 'random'\nfrozen = ['b']", 10_000, 1);
    assertThat(count(states, 1)).isZero();
    // Four standard errors.
    assertThat(count(states, 2)).isBetween(4800L, 5200L);
  }

  @Test
  void observablesCountSitesAndBonds() {
    String observables =
        """
        [observables]
        twice = '2 * mixed'
        mixed = 'pairs(c, a)'
        like = 'sum($x, pairs($x, $x))'
        most = 'maxof($x, coverage($x))'
        """;
    String keys = "initial = { a = 0.25, b = 0.5, c = 0.25 }\n";
    byte[] ring = firstState(keys, 256, 1);
    Simulation run = Models.simulation(on("chain") + keys + PROCESS + observables);
    assertThat(run.size(256).domain(50).iterations(0).run().finals())
        .containsEntry("twice", bonds(ring, 0, 2) / 128.0)
        .containsEntry("like", (bonds(ring, 0, 0) + bonds(ring, 1, 1) + bonds(ring, 2, 2)) / 256.0)
        .containsEntry("most", 0.5)
        .containsEntry("coverage.c", 0.25);
  }

  @Test
  void thermodynamicsGivesTheMomentsOfTheSamples() {
    List<Map<String, Double>> samples = new ArrayList<>();
    Simulation run = Models.builtIn("ising").size(8).set("T", 3).iterations(500);
    RunResult result =
        run.onSample(
                sample -> samples.addAll(sample.time() > 0 ? List.of(sample.values()) : List.of()))
            .run();
    double m1 = mean(samples, each -> Math.abs(each.get("magnetization")));
    double m2 = mean(samples, each -> Math.pow(each.get("magnetization"), 2));
    double m4 = mean(samples, each -> Math.pow(each.get("magnetization"), 4));
    double e1 = mean(samples, each -> each.get("energy"));
    double e2 = mean(samples, each -> Math.pow(each.get("energy"), 2));
    assertThat(result.mean("susceptibility").value())
        .isCloseTo(64 * (m2 - m1 * m1) / 3, within(1e-9));
    assertThat(result.mean("specific_heat").value())
        .isCloseTo(64 * (e2 - e1 * e1) / 9, within(1e-9));
    assertThat(result.mean("binder").value()).isCloseTo(1 - m4 / (3 * m2 * m2), within(1e-9));
  }

  private static <T> double mean(List<T> samples, ToDoubleFunction<T> value) {
    return samples.stream().mapToDouble(value).average().orElseThrow();
  }
}
