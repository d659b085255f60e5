package aca.bench.internal.replay;

import aca.engine.internal.plan.DomainPlan;
import aca.engine.internal.plan.Ownership;
import aca.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which slots of which domains' logs each rank needs from the others. */
final class Routes {
  /**
   * The way from one domain's log to one other rank.
   *
   * @param number counts all routes from 0
   */
  record Route(int number, int toRank, BitSet wanted) {}

  private final int[] owners;
  private final List<List<Route>> bySource;
  private int count;

  Routes(Plan plan, Ownership ownership) {
    int domains = ownership.partition().domains();
    owners = IntStream.range(0, domains).map(ownership::owner).toArray();
    bySource = Stream.<List<Route>>generate(ArrayList::new).limit(domains).toList();
    for (int domain = 0; domain < domains; domain++) {
      DomainPlan importer = plan.of(domain);
      for (int i = 0; i < importer.imports(); i++) {
        if (owners[importer.importDomain(i)] != owners[domain]) {
          between(importer.importDomain(i), owners[domain]).wanted().set(importer.importSlot(i));
        }
      }
    }
  }

  int owner(int domain) {
    return owners[domain];
  }

  int count() {
    return count;
  }

  List<Route> from(int domain) {
    return bySource.get(domain);
  }

  /** Made when it is first asked for. */
  Route between(int domain, int rank) {
    for (Route route : from(domain)) {
      if (route.toRank() == rank) {
        return route;
      }
    }
    Route added = new Route(count++, rank, new BitSet());
    from(domain).add(added);
    return added;
  }
}
