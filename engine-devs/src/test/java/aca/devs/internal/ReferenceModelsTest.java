package aca.devs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import aca.common.testing.Needs;
import aca.devs.internal.model.Model;
import aca.devs.internal.text.Times;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Public models, against the results of CD++ itself. */
class ReferenceModelsTest {
  @TestFactory
  Stream<DynamicTest> eachGivesItsExpectedChangesOnThreadsAndRanks() throws IOException {
    Path list = Needs.shared("reference/celldevs/MODELS.tsv");
    List<String> rows = Files.readAllLines(list);
    assertThat(rows).hasSizeGreaterThan(1);
    return rows.stream()
        .skip(1)
        .map(row -> row.split("\t", -1))
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[0], () -> check(list.resolveSibling(row[0]), row[1], row[2])));
  }

  private static void check(Path folder, String file, String stop) throws IOException {
    Model model;
    try (Stream<Path> files = Files.list(folder)) {
      Path events = files.filter(path -> path.toString().endsWith(".ev")).findAny().orElse(null);
      model = Model.read(folder.resolve(file), events);
    }
    long until = Times.parse(stop).orElseThrow();
    Run run = Run.of(model, until);
    assertThat(run.changeLines()).isEqualTo(expected(folder));
    if (Files.exists(folder.resolve("outputs.csv"))) {
      assertThat(run.outputLines().stream().filter(line -> !line.startsWith("00:00:00:000")))
          .containsExactlyInAnyOrderElementsOf(Files.readAllLines(folder.resolve("outputs.csv")));
    }
    Run.shared(model, until, 3, 1).assertSameAs(run);
    Run.shared(model, until, 2, 2).assertSameAs(run);
  }

  private static List<String> expected(Path folder) throws IOException {
    if (Files.exists(folder.resolve("expected.csv"))) {
      return Files.readAllLines(folder.resolve("expected.csv"));
    }
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(folder.resolve("expected.csv.gz")))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }
}
