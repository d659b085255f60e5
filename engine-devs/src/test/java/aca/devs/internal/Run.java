package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.internal.LocalRanks;
import aca.devs.internal.model.Model;
import aca.devs.internal.output.ChangeTable;
import aca.devs.internal.output.OutputTable;
import aca.devs.internal.run.Observer;
import aca.devs.internal.run.Result;
import aca.devs.internal.run.Settings;
import aca.devs.internal.run.Simulation;
import aca.devs.internal.text.Times;
import aca.devs.internal.text.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A finished run, with the lines of its two tables. */
record Run(Result result, List<String> changeLines, List<String> outputLines) {
  static Run of(Model model, long until) {
    return of(model, until, new Settings(1, 0, 1), 1);
  }

  /** Rounds of any size go to the threads, which they otherwise would not. */
  static Run shared(Model model, long until, int threads, int ranks) {
    return of(model, until, new Settings(1, 0, threads, 0, true), ranks);
  }

  static Run of(Model model, long until, Settings settings, int ranks) {
    return LocalRanks.run(
            ranks,
            transport -> {
              List<String> changes = new ArrayList<>();
              List<String> outputs = new ArrayList<>();
              List<Observer> observers =
                  List.of(
                      new ChangeTable(model.spaces(), line -> changes.add(line.toString())),
                      new OutputTable(line -> outputs.add(line.toString())));
              try (Simulation simulation = new Simulation(model, settings, transport, observers)) {
                simulation.advance(until);
                return new Run(simulation.finish(), changes, outputs);
              }
            })
        .get(0);
  }

  /** As in "10 m(0,1)=2.5", with the time in milliseconds. */
  List<String> changes() {
    return brief(changeLines);
  }

  List<String> outputs() {
    return brief(outputLines);
  }

  private static List<String> brief(List<String> lines) {
    return lines.stream().skip(1).map(Run::brief).toList();
  }

  private static String brief(String line) {
    int name = line.indexOf(',');
    int value = line.lastIndexOf(',');
    return Times.parse(line.substring(0, name)).orElseThrow()
        + " "
        + line.substring(name + 1, value).replace("\"", "")
        + "="
        + line.substring(value + 1).replaceFirst("\\.?0+$", "");
  }

  /** The first space's last values. */
  double[] values() {
    double[] slots = result.values()[0];
    return Arrays.copyOf(slots, slots.length - 1);
  }

  String state() {
    return Arrays.stream(values()).mapToObj(Values::brief).collect(Collectors.joining(" "));
  }

  void assertSameAs(Run other) {
    assertThat(changeLines).isEqualTo(other.changeLines);
    assertThat(outputLines).isEqualTo(other.outputLines);
    assertThat(result.digest()).isEqualTo(other.result.digest());
    assertThat(result.evaluations()).isEqualTo(other.result.evaluations());
    assertThat(result.atomicTransitions()).isEqualTo(other.result.atomicTransitions());
    assertThat(result.warnings()).isEqualTo(other.result.warnings());
  }
}
