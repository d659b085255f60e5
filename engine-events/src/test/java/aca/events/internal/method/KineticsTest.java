package aca.events.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aca.engine.Estimate;
import aca.engine.Model;
import aca.engine.RunResult;
import aca.engine.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Rejection-free runs against exact values and Kalgin's method, within 4.5 standard errors. */
class KineticsTest {
  private static final double ERRORS = 4.5;
  private static final int REPLICAS = 16;

  private static Simulation events(Model model) {
    return Simulation.of(model).method("events").backend("serial");
  }

  private static Model onChain(String name) {
    String text = Model.builtIn(name).text();
    return Model.parse(
        text.replaceFirst("(?m)^lattice = .*$", "lattice = \"chain\"")
            .replaceFirst("(?m)^size = .*$", ""));
  }

  private static List<RunResult> replicas(Simulation simulation) {
    return IntStream.range(0, REPLICAS).mapToObj(seed -> simulation.seed(seed).run()).toList();
  }

  private static Estimate last(List<RunResult> replicas, String observable) {
    double[] values = replicas.stream().mapToDouble(each -> each.last(observable)).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Estimate(mean, Math.sqrt(squares / (REPLICAS - 1) / REPLICAS), 0);
  }

  private static void assertNear(Estimate found, double exact) {
    assertThat(found.error()).isLessThan(0.01 * Math.abs(exact));
    assertThat(found.value()).isCloseTo(exact, within(ERRORS * found.error()));
  }

  @Test
  void langmuirFillsAsItsExponential() {
    Simulation run = events(Model.builtIn("langmuir")).size(96).set("ka", 2).set("kd", 1).time(0.3);
    assertNear(last(replicas(run), "coverage.A"), 2.0 / 3 * (1 - Math.exp(-0.9)));
  }

  @Test
  void ratesAMillionApartCostOnlyTheirFirings() {
    Simulation run = events(Model.builtIn("langmuir")).size(64).set("ka", 1).set("kd", 1e6).time(1);
    List<RunResult> replicas = replicas(run);
    assertNear(last(replicas, "rate.desorb"), 1);
    assertThat(replicas.get(0).updates()).isLessThan(3 * 64 * 64);
  }

  @Test
  void aScheduledRateActsAsItsIntegral() {
    Simulation run = events(Model.builtIn("langmuir")).size(64).set("kd", 0).time(1);
    run.schedule("ka", "2 * t").scheduleStep(0.25);
    assertNear(last(replicas(run), "coverage.A"), 1 - Math.exp(-1));
  }

  @Test
  void dimersOnAChainFollowFlorysCurveAndJam() {
    Simulation run = events(onChain("dimers")).size(10_000);
    double atHalf = 1 - Math.exp(-2 * (1 - Math.exp(-0.5)));
    assertNear(last(replicas(run.time(0.5)), "coverage.filled"), atHalf);
    assertNear(last(replicas(run.time(1e9).everyTime(1e9)), "coverage.filled"), 1 - Math.exp(-2));
  }

  @Test
  void dimersOnASquareJam() {
    Simulation run = events(Model.builtIn("dimers")).size(100).time(50).everyTime(50);
    assertNear(last(replicas(run), "coverage.filled"), 0.906823);
  }

  @Test
  void glaubersChainRelaxesExponentially() {
    Simulation run = events(onChain("ising-glauber")).size(10_000).init("up").set("T", 2).time(2);
    assertNear(last(replicas(run), "magnetization"), Math.exp(-2 * (1 - Math.tanh(1))));
  }

  @Test
  void isingHasOnsagersEnergyAndYangsMagnetisation() {
    Simulation run = events(Model.builtIn("ising")).size(32).init("up").set("T", 2).seed(1);
    RunResult result = run.time(3000).burnInTime(100).run();
    assertNear(result.mean("energy"), -1.745565);
    assertNear(result.mean("abs_magnetization"), 0.911319);
  }

  @Test
  void exclusionOnSixSitesHasTheExactCurrent() {
    Model ring =
        Model.parse(
            """
            name = "ring"
            lattice = "chain"
            states = ["hole", "car"]
            initial = { hole = 0.5, car = 0.5 }
            [[process]]
            name = "hop"
            sites = [[0], [1]]
            from = ["car", "hole"]
            to = ["hole", "car"]
            rate = 1
            """);
    assertNear(events(ring).size(6).seed(1).time(1e5).everyTime(20).run().mean("rate.hop"), 0.3);
  }

  static List<String> builtInNames() {
    return Model.builtInNames();
  }

  @ParameterizedTest
  @MethodSource("builtInNames")
  void everyObservableAgreesWithKalginsMethod(String name) {
    Simulation attempts = Small.of(name).backend("serial").counts("exact");
    List<RunResult> kalgin = replicas(attempts.iterations(4).every(4));
    double time = kalgin.get(0).time();
    List<RunResult> events = replicas(Small.of(name).method("events").time(time).everyTime(time));

    assertThat(events.get(0).finals()).containsOnlyKeys(kalgin.get(0).finals().keySet());
    for (String observable : kalgin.get(0).finals().keySet()) {
      Estimate one = last(kalgin, observable);
      Estimate other = last(events, observable);
      assertThat(other.value())
          .as(observable)
          .isCloseTo(one.value(), within(ERRORS * Math.hypot(one.error(), other.error())));
    }
  }
}
