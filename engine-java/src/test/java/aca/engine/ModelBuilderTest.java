package aca.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.common.InputException;
import org.junit.jupiter.api.Test;

class ModelBuilderTest {
  private static RunResult run(Model model) {
    return Simulation.of(model).backend("serial").size(20).seed(1).iterations(10).run();
  }

  private static ModelBuilder decay(String name) {
    return Model.builder(name).lattice("chain").states("A", "B");
  }

  @Test
  void aBuiltModelRunsAsItsFileDoes() {
    Model zgb =
        Model.builder("mine")
            .lattice("square")
            .states("empty", "CO", "O")
            .initial("empty")
            .parameter("y", 0.5)
            .process("CO_adsorbs", p -> p.from("empty").to("CO").rate("y"))
            .process("O2_adsorbs", p -> p.from("empty", "empty").to("O", "O").rate("(1 - y) / 4"))
            .process("CO2_leaves", p -> p.from("CO", "O").to("empty", "empty").rate("instant"))
            .build();
    assertThat(run(zgb).digest()).isEqualTo(run(Model.builtIn("zgb")).digest());
  }

  @Test
  void everyKeyOfAFileCanBeWritten() {
    Model model =
        Model.builder("all")
            .description("every key")
            .size(6, 4)
            .boundary("open,periodic")
            .iterations(7)
            .axes(new double[] {1, 0}, new double[] {0, 1})
            .site("top", 0, 0)
            .site("east", 0.5, 0)
            .site("north", 0, 0.5)
            .kind("bridge", "east", "north")
            .nearest(0.5)
            .nextNearest(1)
            .numberedStates("q")
            .frozen("2")
            .initial("0", "3/4")
            .initial("2", "1/4")
            .attemptRate("20")
            .parameter("q", 3, q -> q.min(3).max(9))
            .parameter("T", 1e-3, t -> t.above(0).below(5).description("temperature"))
            .define("k", "1 + T")
            .process("enter", p -> p.on("bridge").edge("x-").from("0").to("1").rate(2))
            .process(
                "hop",
                p ->
                    p.site("top", 0, 0)
                        .site("east", 0, 0)
                        .rotate()
                        .from("0", "1")
                        .to("1", "0")
                        .rate("k")
                        .description("up"))
            .observable("m", "coverage(1)")
            .thermodynamics("m", "m", "T")
            .build();
    RunResult result = Simulation.of(model).backend("serial").seed(1).run();
    assertThat(result.time()).isEqualTo(7 / 20.0);
    assertThat(result.last("coverage.2")).isEqualTo(0.25);
    assertThat(result.last("m")).isPositive();
    assertThat(result.means()).containsKey("binder");
    assertThatThrownBy(() -> Simulation.of(model).set("T", 5).run())
        .hasMessageContaining("above 0 and below 5, not 5");
  }

  @Test
  void textStaysText() {
    String odd = "a \"b\" 'c' \\ # é \uD835\uDC65 = [d]";
    ModelBuilder builder = decay(odd).description(odd + "\n[[process]]\t\u0001");
    Model model = builder.process(odd, p -> p.from("A").to("B").rate(1)).build();
    assertThat(model.name()).isEqualTo(odd);
    assertThat(model.description()).isEqualTo(odd + "\n[[process]]\t\u0001");
    assertThat(run(model).finals()).containsKey("rate." + odd);
  }

  @Test
  void anErrorNamesALineOfTheText() {
    ModelBuilder builder = decay("d").process("p", p -> p.from("A").to("B", "B").rate(1));
    assertThatThrownBy(builder::build)
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("d:8: 'from' and 'to' must have the same length");
    assertThat(builder.text().split("\n")[7]).startsWith("to = ");
  }
}
