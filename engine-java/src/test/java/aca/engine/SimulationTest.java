package aca.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.common.InputException;
import aca.common.RunException;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
  private static Simulation ising() {
    return Simulation.of("ising").size(12, 10).seed(1).iterations(40);
  }

  @Test
  void listenersGetEverySampleAndTheBytesOfTheDigest() throws Exception {
    List<Sample> samples = new ArrayList<>();
    ByteArrayOutputStream state = new ByteArrayOutputStream();
    RunResult run = ising().every(10).onSample(samples::add).finalState(state).run();
    assertThat(samples).extracting(Sample::iteration).containsExactly(0.0, 10.0, 20.0, 30.0, 40.0);
    assertThat(samples.get(4).values()).isEqualTo(run.finals());
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(state.toByteArray());
    assertThat(HexFormat.of().formatHex(digest)).isEqualTo(run.digest());
  }

  @Test
  void aSimulationCanBeRunAgainWithOtherSettings() {
    Simulation simulation = ising();
    String first = simulation.run().digest();
    assertThat(simulation.run().digest()).isEqualTo(first);
    assertThat(simulation.set("T", 5).run().digest()).isNotEqualTo(first);
  }

  @Test
  void aStoppedRunGoesOnFromItsFolder(@TempDir Path folder) {
    List<Sample> samples = new ArrayList<>();
    Simulation stopped = ising().out(folder).onSample(samples::add);
    assertThatThrownBy(stopped.stopWhen(() -> samples.size() > 17)::run)
        .isInstanceOf(RunException.class)
        .hasMessageContaining("stopped at iteration 17 of 40");
    RunResult resumed = Simulation.resume(folder).run();
    assertThat(resumed.digest()).isEqualTo(ising().run().digest());
    assertThat(resumed.means()).isEqualTo(ising().run().means());
    assertThatThrownBy(() -> Simulation.resume(folder).set("T", 2))
        .isInstanceOf(InputException.class)
        .hasMessage("a resumed run keeps its parameters");
  }

  @Test
  void aMissingMeanIsExplained() {
    assertThatThrownBy(() -> ising().run().mean("enrgy"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did you mean 'energy'");
    assertThatThrownBy(() -> ising().burnIn(40).run().mean("energy"))
        .hasMessageContaining("no sample came after the burn-in");
  }

  @Test
  void fluctuationsMeasureAResponseOnlyOnceTheScheduleStandsStill() {
    Simulation annealed = ising().schedule("T", "max(2, 4 - t / 5)");
    assertThat(annealed.run().means()).containsKey("binder").doesNotContainKey("specific_heat");
    assertThat(annealed.burnIn(10).run().means()).containsKey("specific_heat");
  }
}
