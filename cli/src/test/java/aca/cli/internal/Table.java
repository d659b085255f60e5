package aca.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A CSV file that a command wrote. */
record Table(List<String> names, List<String[]> rows) {
  static Table read(Path csv) throws IOException {
    List<String> lines = Files.readAllLines(csv);
    List<String> names = List.of(lines.get(0).split(","));
    List<String[]> rows = lines.stream().skip(1).map(line -> line.split(",")).toList();
    assertThat(rows).allMatch(row -> row.length == names.size(), "is a whole row");
    return new Table(names, rows);
  }

  List<String> texts(String name) {
    assertThat(names).contains(name);
    return rows.stream().map(row -> row[names.indexOf(name)]).toList();
  }

  double[] column(String name) {
    return texts(name).stream().mapToDouble(Double::parseDouble).toArray();
  }
}
