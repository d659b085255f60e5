package aca.events.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.common.InputException;
import aca.engine.RunResult;
import aca.engine.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParallelismTest {
  private static final String HEADER = "time,site,reads,writes\n";
  private static final String DIAMOND = HEADER + "0.5,0,,0\n1,1,0,1\n1,2,0,2\n1,3,0,3\n2,4,1 3,4\n";

  private final Path file;

  ParallelismTest(@TempDir Path folder) {
    file = folder.resolve("trace.csv");
  }

  private Parallelism of(String text) throws IOException {
    return Parallelism.of(Files.writeString(file, text));
  }

  @Test
  void aForkAndJoinHasItsKnownShape() throws IOException {
    Parallelism found = of(DIAMOND);

    assertThat(found.profile()).containsExactly(1, 3, 1);
    assertThat(found.criticalPath()).isEqualTo(3);
    assertThat(found.average()).isEqualTo(5.0 / 3);
    assertThat(found.minimum()).isOne();
    assertThat(found.maximum()).isEqualTo(3);
  }

  @Test
  void aChainIsSerialAndStrangersAreNot() throws IOException {
    assertThat(of(HEADER + "1,0,,0 1\n2,1,,1 2\n3,2,,2\n").profile()).containsExactly(1, 1, 1);
    assertThat(of(HEADER + "1,0,9,0\n2,1,9,1\n3,2,9,2\n").profile()).containsExactly(3);
  }

  @Test
  void aWriteDoesNotWaitForEarlierReads() throws IOException {
    assertThat(of(HEADER + "1,0,1,0\n2,1,,1\n").profile()).containsExactly(2);
  }

  @Test
  void sitesThatEachFillOnceAreOneStep() {
    Simulation filling = Simulation.of("langmuir").method("events").size(12).set("kd", 0).seed(1);
    RunResult result = filling.time(99).threads(2).trace(file).run();

    assertThat(Parallelism.of(file).profile()).containsExactly(144).contains(result.updates());
  }

  @Test
  void aTraceSavedByASpreadsheetGivesTheSameProfile() throws IOException {
    for (String saved :
        List.of(
            "\uFEFF" + DIAMOND.replace("\n", "\r\n"),
            "My run\n\n" + DIAMOND.replace(',', ';').replace('.', ',') + ";;;\n",
            DIAMOND.replace(',', '\t').replace("time", "Time").replace("1 3", "\"1 3\""))) {
      assertThat(of(saved).profile()).containsExactly(1, 3, 1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,0,,0|events must be in order",
        "soon,0,,0|'soon' is not a number",
        "#N/A,0,,0|'#N/A' is not a number",
        "3,-1,,0|not a site's index",
        "3,,,0|has one site",
        "3,0,1,2,0|more cells",
        "3,0|cut short"
      })
  void aBadRowIsNamedByItsLine(String row, String message) {
    assertThatThrownBy(() -> of(DIAMOND + row))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("trace.csv", "7", message);
  }

  @Test
  void otherFilesAreRefused() {
    assertThatThrownBy(() -> of(HEADER)).hasMessageContaining("holds no events");
    assertThatThrownBy(() -> of("a,b\n1,2\n")).hasMessageContaining("not a trace of events");
    assertThatThrownBy(() -> of("iteration,site,u\n")).hasMessageContaining("--method events");
  }
}
