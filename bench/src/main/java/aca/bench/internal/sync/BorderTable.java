package aca.bench.internal.sync;

import aca.common.Transport;
import aca.sync.Borders;
import aca.sync.internal.Engine;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The borders that each stripe sends and avoids, beside Table 5.1 of Portaro's thesis. The counts
 * depend on the cut alone, not on the machine, so one thread runs all the parts.
 *
 * @param byParts each part's counts, from north to south, for each number of parts
 */
public record BorderTable(String terrain, Map<Integer, List<Borders>> byParts) {
  private static final List<Integer> PARTS = List.of(2, 4, 8, 16);

  /** Sent, of 16,000, by a part that is often busy, moderately busy and often idle. */
  private static final Map<Integer, List<String>> THESIS =
      Map.of(
          2, List.of("2451", "none", "4"),
          4, List.of("9984", "2294", "4"),
          8, List.of("15694", "2303", "4"),
          16, List.of("15920", "5816", "4"));

  public static BorderTable measure(FlowCase flow) {
    Map<Integer, List<Borders>> byParts = new LinkedHashMap<>();
    for (int parts : PARTS) {
      Engine engine = flow.start(parts, true, Transport.single());
      engine.advance(FlowCase.STEPS);
      byParts.put(parts, engine.borders(Borders::new));
    }
    return new BorderTable(flow.description(), byParts);
  }

  public String markdown() {
    StringBuilder text =
        new StringBuilder("Terrain: " + terrain + ". Parts are stripes of rows.\n\n");
    text.append(
        heading(
            "parts",
            "sent: busiest",
            "thesis: often busy",
            "sent: median",
            "thesis: moderately busy",
            "sent: least busy",
            "thesis: often idle",
            "avoided by all"));
    byParts.forEach((count, parts) -> text.append(summary(count, parts)));
    text.append(
        """

        The thesis changed the landslide to spread its load, gives every part two borders (16,000 \
        messages without lookahead), and does not count those that only renew a promise. Here \
        every message counts as sent, and the two outer stripes have one border each.

        """);
    text.append(
        heading("parts", "part", "sent", "with a changed cell", "avoided", "share avoided"));
    byParts.forEach(
        (count, parts) -> {
          for (int i = 0; i < parts.size(); i++) {
            Borders part = parts.get(i);
            text.append(
                row(count, i + 1, part.sent(), part.changed(), part.avoided(), shareAvoided(part)));
          }
        });
    return text.toString();
  }

  private static String summary(int count, List<Borders> parts) {
    List<Long> sent = parts.stream().map(Borders::sent).sorted(Comparator.reverseOrder()).toList();
    List<String> thesis = THESIS.getOrDefault(count, List.of("", "", ""));
    long median = (sent.get((count - 1) / 2) + sent.get(count / 2)) / 2;
    return row(
        count,
        sent.get(0),
        thesis.get(0),
        median,
        thesis.get(1),
        sent.get(count - 1),
        thesis.get(2),
        shareAvoided(Borders.total(parts)));
  }

  private static String shareAvoided(Borders borders) {
    return 100 * borders.avoided() / (borders.sent() + borders.avoided()) + "%";
  }

  private static String heading(String... names) {
    return row((Object[]) names) + "|---:".repeat(names.length) + "|\n";
  }

  private static String row(Object... cells) {
    return "| " + String.join(" | ", Stream.of(cells).map(String::valueOf).toList()) + " |\n";
  }

  public static void main(String[] arguments) {
    System.out.print(measure(FlowCase.find()).markdown());
  }
}
