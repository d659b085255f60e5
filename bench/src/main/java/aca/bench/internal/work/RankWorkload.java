package aca.bench.internal.work;

import aca.bench.internal.ranks.Crew;
import aca.common.Transport;
import aca.common.internal.Collectives;
import aca.mpi.internal.RankPool;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A case that a crew of ranks works on. */
record RankWorkload(Case wanted, Crew crew) implements Workload {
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

  /** Takes a turn of the case in the request, and answers with the readings. */
  public static final class Rank implements RankPool.Task {
    private final Map<Case, Workload> open = new HashMap<>();

    @Override
    public String call(Transport transport, String request) {
      Workload workload =
          open.computeIfAbsent(
              Case.parse(request),
              it -> Workload.open(it, it.isUnrelated() ? Transport.single() : transport));
      Collectives.barrier(transport);
      return workload.turn().entrySet().stream()
          .map(Object::toString)
          .collect(Collectors.joining(" "));
    }
  }
}
