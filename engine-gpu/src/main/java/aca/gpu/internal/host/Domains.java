package aca.gpu.internal.host;

import aca.engine.internal.exchange.Exchange;
import aca.engine.internal.plan.Partition;
import aca.engine.internal.plan.Planner;
import java.util.Arrays;

/**
 * The domains that a rank deals with, each list in rising order.
 *
 * @param all how many the whole lattice has
 * @param border the local ones with a neighbour on another rank
 * @param inner the other local ones
 * @param mostWrites the slots that a boundary update takes in a log
 */
record Domains(int all, int[] local, int[] border, int[] inner, int[] ghosts, int mostWrites) {
  static Domains of(Partition partition, Planner planner, Exchange exchange) {
    int[] border = exchange.border();
    int[] inner =
        Arrays.stream(planner.local())
            .filter(domain -> Arrays.binarySearch(border, domain) < 0)
            .toArray();
    return new Domains(
        partition.domains(),
        planner.local(),
        border,
        inner,
        planner.ghosts(),
        partition.footprint().mostWrites());
  }
}
