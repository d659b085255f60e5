package aca.bench.internal.sync;

import aca.bench.internal.suite.Figure;
import aca.bench.internal.suite.Section;
import aca.common.Transport;
import aca.sync.Borders;
import aca.sync.internal.Engine;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The borders that each stripe sends and avoids, beside Table 5.1 of Portaro's thesis. The counts
 * depend on the cut alone, not on the machine, so one thread runs all the parts.
 *
 * @param byParts each part's counts, from north to south, for each number of parts
 */
record BorderTable(Map<Integer, List<Borders>> byParts) {
  private static final List<Integer> PARTS = List.of(2, 4, 8, 16);

  /** Sent, of 16,000, by a part that is often busy, moderately busy and often idle. */
  private static final Map<Integer, List<String>> THESIS =
      Map.of(
          2, List.of("2451", "none", "4"),
          4, List.of("9984", "2294", "4"),
          8, List.of("15694", "2303", "4"),
          16, List.of("15920", "5816", "4"));

  static BorderTable measure(FlowCase flow, int steps) {
    Map<Integer, List<Borders>> byParts = new LinkedHashMap<>();
    for (int parts : PARTS) {
      Engine engine = flow.start(parts, true, Transport.single());
      engine.advance(steps);
      byParts.put(parts, engine.borders(Borders::new));
    }
    return new BorderTable(byParts);
  }

  /** The thesis's counts stand beside ours only if the flow has run as long as its did. */
  void writeTo(Section section, boolean besideThesis) {
    section.text("Borders, with the terrain cut into stripes of rows:");
    if (besideThesis) {
      writeSummary(section);
    }
    Section.Table table =
        section.table("parts", "part", "sent", "with a changed cell", "avoided", "avoided (%)");
    byParts.forEach(
        (count, parts) -> {
          for (int i = 0; i < parts.size(); i++) {
            Borders part = parts.get(i);
            table.row(
                count,
                i + 1,
                Figure.counted(part.sent()),
                Figure.counted(part.changed()),
                Figure.counted(part.avoided()),
                shareAvoided(part));
          }
        });
  }

  private void writeSummary(Section section) {
    Section.Table table =
        section.table(
            "parts",
            "sent: busiest",
            "thesis: often busy",
            "sent: median",
            "thesis: moderately busy",
            "sent: least busy",
            "thesis: often idle",
            "avoided by all (%)");
    byParts.forEach(
        (count, parts) -> {
          List<Long> sent =
              parts.stream().map(Borders::sent).sorted(Comparator.reverseOrder()).toList();
          List<String> thesis = THESIS.getOrDefault(count, List.of("", "", ""));
          table.row(
              count,
              Figure.counted(sent.get(0)),
              thesis.get(0),
              Figure.counted(Math.rint((sent.get((count - 1) / 2) + sent.get(count / 2)) / 2.0)),
              thesis.get(1),
              Figure.counted(sent.get(count - 1)),
              thesis.get(2),
              shareAvoided(Borders.total(parts)));
        });
    section.text(
        """
        The thesis is Portaro's, and the counts are from its Table 5.1. It changed the landslide to
        spread its load, gives every part two borders (16,000 messages without lookahead), and does
        not count those that only renew a promise. Here every message counts as sent, and the two
        outer stripes have one border each.
        """);
  }

  private static Figure shareAvoided(Borders borders) {
    return Figure.counted(100.0 * borders.avoided() / (borders.sent() + borders.avoided()));
  }
}
