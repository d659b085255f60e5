package aca.events.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.common.InputException;
import aca.common.RunException;
import aca.engine.Model;
import aca.engine.RunResult;
import aca.engine.Sample;
import aca.engine.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EventMethodTest {
  private static Simulation events(String model) {
    return Small.of(model).method("events").seed(5);
  }

  private static Simulation delayed(Simulation simulation) {
    return simulation.backend("cpu").threads(3).option("delays", "9").option("optimism", "256");
  }

  static Stream<String> models() {
    return Stream.concat(Model.builtInNames().stream(), Stream.of("wator", "lyme"));
  }

  @ParameterizedTest
  @MethodSource("models")
  void threadsAndTheUndoCheckGiveTheSerialDigestAndSamples(String model) {
    double time =
        Model.builtInNames().contains(model)
            ? events(model).method("kalgin").backend("serial").iterations(3).run().time()
            : 3;
    RunResult serial = events(model).time(time).everyTime(time / 3).backend("serial").run();

    for (Simulation other :
        List.of(
            delayed(events(model)),
            delayed(events(model)).option("rollback", "domain").option("balance", "off"),
            events(model).option("check-undo", "on"))) {
      RunResult result = other.time(time).everyTime(time / 3).run();
      assertThat(result.digest()).isEqualTo(serial.digest());
      assertThat(result.updates()).isPositive().isEqualTo(serial.updates());
      assertThat(result.means()).isEqualTo(serial.means());
    }
  }

  @Test
  void samplesFallAtTheTimesAskedForAndLeaveTheHistoryAlone() {
    List<Sample> samples = new ArrayList<>();
    RunResult often = events("zgb").time(0.95).everyTime(0.3).onSample(samples::add).run();

    assertThat(samples).extracting(Sample::time).containsExactly(0.0, 0.3, 0.6, 0.9);
    assertThat(often.time()).isEqualTo(0.95);
    assertThat(often.digest()).isEqualTo(events("zgb").time(0.95).run().digest());
  }

  @ParameterizedTest
  @CsvSource({"ising,T,3-t/4", "zgb,y,0.4+t/50", "wator,starve,3+t", "lyme,bites,1+t"})
  void aScheduledRunGoesOnFromItsFolderOnOtherWorkers(
      String model, String parameter, String schedule, @TempDir Path folder) throws IOException {
    Path whole = folder.resolve("whole");
    Path parts = folder.resolve("parts");
    Simulation scheduled = events(model).schedule(parameter, schedule);
    RunResult straight = scheduled.backend("serial").time(6).out(whole).run();

    delayed(scheduled).time(2.5).out(parts).run();
    Simulation.resume(parts).backend("serial").time(4).run();
    RunResult resumed = delayed(Simulation.resume(parts)).time(6).run();

    assertThat(resumed.digest())
        .isEqualTo(straight.digest())
        .isNotEqualTo(events(model).time(6).run().digest());
    assertThat(resumed.updates()).isEqualTo(straight.updates());
    assertThat(Files.readString(parts.resolve("series.csv")))
        .isEqualTo(Files.readString(whole.resolve("series.csv")));
  }

  @Test
  void aLatticeWiderThanHighIsExportedWithXFastest(@TempDir Path folder) {
    Simulation wide = events("potts").size(40, 7).time(0);
    String kalgin =
        Simulation.of("potts").size(40, 7).seed(5).backend("cpu").time(0).run().digest();

    assertThat(delayed(wide).out(folder).run().digest()).isEqualTo(kalgin);
  }

  @Test
  void passingTheLastStateStopsTheRun() {
    Model model =
        Model.parse(
            """
            name = "heap"
            lattice = "chain"
            states = "q"
            initial = "0"
            [parameters]
            q = 3
            [[process]]
            name = "grow"
            from = ["$h"]
            to = ["$h + 1"]
            rate = 1
            """);
    assertThatThrownBy(delayed(Simulation.of(model).method("events").size(50).time(9))::run)
        .isInstanceOf(RunException.class)
        .hasMessageContaining("grow");
  }

  @ParameterizedTest
  @CsvSource({"ising,cuda", "ising,opencl", "wator,cuda"})
  void aGpuIsRefusedWithTheReason(String model, String backend) {
    assertThatThrownBy(() -> events(model).backend(backend).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("order depends on the state");
  }

  @ParameterizedTest
  @CsvSource({
    "rollback,deep,deep",
    "balance,maybe,maybe",
    "balance-tolerance,-1,0 or more",
    "balance-tolerance,NaN,0 or more",
    "optimism,0,from 1",
    "optimism,1e3,whole number",
    "delays,x,whole number"
  })
  void aBadOptionIsNamed(String option, String value, String message) {
    assertThatThrownBy(() -> events("wator").option(option, value).run())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(option.replace("balance-", ""), message);
  }

  @ParameterizedTest
  @CsvSource({
    "wator,fish,0.99,more than 1",
    "wator,fish_sleep,0,fish_sleep must be from",
    "wator,starv,1,starve",
    "lyme,larvae,5000,from 0 to 4095"
  })
  void aBadParameterIsNamed(String model, String parameter, double value, String message) {
    assertThatThrownBy(() -> events(model).set(parameter, value).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
