package aca.engine.internal.plan;

import aca.engine.internal.plan.Borders.Neighbour;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's step 2a, for rules that also write their neighbours. It walks a domain's boundary
 * updates and its neighbours' in order. A neighbour's update makes the sites that it may write
 * stale; the domain's own update imports the stale sites that it touches. One walk a thread.
 */
final class ImportWalk {
  private final int mostWrites;
  private final ForeignUpdates foreign = new ForeignUpdates();

  /** For each rim site: 0, or one more than its last writer's domain and that writer's slot. */
  private long[] stale = new long[0];

  private long[] foundSources = new long[0];
  private long[] foundTargets = new long[0];
  private int found;

  ImportWalk(int mostWrites) {
    this.mostWrites = mostWrites;
  }

  /** Fills in one domain's imports. Its own and its neighbours' updates are already drawn. */
  void run(Plan plan, int domain, Rim rim, List<Neighbour> neighbours) {
    DomainPlan own = plan.of(domain);
    foreign.collect(plan, domain, neighbours);
    if (stale.length < rim.size()) {
      stale = new long[rim.size()];
    }
    found = 0;
    int next = 0;
    int[] starts = rim.touches().starts();
    int[] touched = rim.touches().sites();
    for (int update = 0; update < own.boundaryUpdates; update++) {
      next = markUpTo(ForeignUpdates.ownKey(own.steps[update]), next, plan, neighbours);
      int site = own.sites[update];
      makeRoom(starts[site + 1] - starts[site]);
      for (int i = starts[site]; i < starts[site + 1]; i++) {
        importIfStale(update, touched[i]);
      }
    }
    markUpTo(Long.MAX_VALUE, next, plan, neighbours);
    makeRoom(rim.size());
    for (int site = 0; site < rim.size(); site++) {
      importIfStale(own.boundaryUpdates, site);
    }
    own.resizeImports(found);
    for (int i = 0; i < found; i++) {
      own.setImport(
          i,
          (int) (foundTargets[i] >>> 32),
          rim.position((int) foundTargets[i]),
          (int) (foundSources[i] >>> 32) - 1,
          (int) foundSources[i]);
    }
  }

  private int markUpTo(long key, int from, Plan plan, List<Neighbour> neighbours) {
    int next = from;
    for (; foreign.keys[next] < key; next++) {
      Neighbour neighbour = neighbours.get((int) (foreign.updates[next] >>> 32));
      int update = (int) foreign.updates[next];
      int site = plan.of(neighbour.domain()).sites[update];
      Rim.Reach writes = neighbour.link().writes();
      long firstSlot = neighbour.domain() + 1L << 32 | (long) update * mostWrites;
      for (int i = writes.starts()[site]; i < writes.starts()[site + 1]; i++) {
        stale[writes.sites()[i]] = firstSlot + writes.offsets()[i];
      }
    }
    return next;
  }

  private void importIfStale(int before, int site) {
    // Always stored, and kept only if stale: a branch would be mispredicted.
    long source = stale[site];
    foundSources[found] = source;
    foundTargets[found] = (long) before << 32 | site;
    found += (int) (-source >>> 63);
    stale[site] = 0;
  }

  private void makeRoom(int more) {
    if (found + more > foundSources.length) {
      foundSources = Arrays.copyOf(foundSources, 2 * (found + more));
      foundTargets = Arrays.copyOf(foundTargets, foundSources.length);
    }
  }
}
