package aca.bench.internal.work;

import aca.bench.internal.ranks.Crew;
import aca.common.Transport;
import aca.common.internal.Collectives;
import aca.mpi.internal.RankPool;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A case that a crew of ranks works on. */
record RankWorkload(Case wanted, Crew crew) implements Workload {
  private static final String OPEN = "open ";

  /** Waits until the ranks are up and hold the case, so that none of the warm-up goes on that. */
  static RankWorkload open(Case wanted, Crew crew) {
    crew.call(OPEN + wanted);
    return new RankWorkload(wanted, crew);
  }

  @Override
  public Map<Reading, Double> turn() {
    List<Map<Reading, Double>> byRank =
        crew.call(wanted.toString()).stream().map(RankWorkload::parse).toList();
    return wanted.isUnrelated() ? Workload.together(byRank) : byRank.get(0);
  }

  private static Map<Reading, Double> parse(String answer) {
    return Arrays.stream(answer.split(" "))
        .map(reading -> reading.split("="))
        .collect(Collectors.toMap(it -> Reading.valueOf(it[0]), it -> Double.valueOf(it[1])));
  }

  /** Opens a case, or takes a turn of an open one and answers with the readings. */
  public static final class Rank implements RankPool.Task {
    private final Map<String, Workload> open = new HashMap<>();

    @Override
    public String call(Transport transport, String request) {
      if (request.startsWith(OPEN)) {
        String text = request.substring(OPEN.length());
        Case wanted = Case.parse(text);
        open.put(
            text, Workload.open(wanted, wanted.isUnrelated() ? Transport.single() : transport));
        return "opened";
      }
      Collectives.barrier(transport);
      return Objects.requireNonNull(open.get(request)).turn().entrySet().stream()
          .map(Object::toString)
          .collect(Collectors.joining(" "));
    }
  }
}
