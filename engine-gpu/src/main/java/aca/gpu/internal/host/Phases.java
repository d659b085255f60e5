package aca.gpu.internal.host;

import aca.engine.internal.plan.DomainPlan;
import aca.engine.internal.plan.Plan;
import java.util.Arrays;

/**
 * Cuts a slice into phases. In each, every domain runs up to its first update that imports a slot
 * which no earlier phase has filled. That depends on no state, so the host can work it out alone.
 */
public final class Phases {
  /** Keeps a launch short enough for a display's watchdog, and a work-group's tallies in an int. */
  private static final int MOST_UPDATES = 1 << 22;

  private final Domains domains;
  private final Plan plan;
  private final int groups;

  /** By domain: how much of its log is filled. */
  private final int[] filled;

  /** By group: the imports that are known to be ready, and the boundary updates that are done. */
  private final int[] ready;

  private final int[] logged;

  /** A row for the start, and one for the end of each phase, with an index for each group. */
  private int[] rows;

  private int count;

  Phases(Domains domains, Plan plan) {
    this.domains = domains;
    this.plan = plan;
    groups = domains.local().length;
    filled = new int[domains.all()];
    ready = new int[groups];
    logged = new int[groups];
    rows = new int[2 * groups];
  }

  /** Starts on the slice that the plan now holds. */
  void begin() {
    Arrays.fill(filled, 0);
    Arrays.fill(ready, 0);
    Arrays.fill(logged, 0);
    count = 0;
    for (int group = 0; group < groups; group++) {
      rows[group] = planOf(group).firstIndex();
    }
  }

  private DomainPlan planOf(int group) {
    return plan.of(domains.local()[group]);
  }

  /** Adds a phase, unless no domain can go on. */
  boolean advance() {
    int from = count * groups;
    if (rows.length < from + 2 * groups) {
      rows = Arrays.copyOf(rows, 2 * rows.length);
    }
    boolean moved = false;
    for (int group = 0; group < groups; group++) {
      int end = Math.min(reachableIndex(group), rows[from + group] + MOST_UPDATES);
      moved |= end > rows[from + group];
      rows[from + groups + group] = end;
    }
    for (int group = 0; group < groups; group++) {
      DomainPlan own = planOf(group);
      int end = rows[from + groups + group];
      while (logged[group] < own.boundaryUpdates() && own.index(logged[group]) < end) {
        logged[group]++;
      }
      filled[domains.local()[group]] = logged[group] * domains.mostWrites();
    }
    count += moved ? 1 : 0;
    return moved;
  }

  /** Adds phases for as long as any domain can go on. */
  void advanceAll() {
    boolean moved = true;
    while (moved) {
      moved = advance();
    }
  }

  private int reachableIndex(int group) {
    DomainPlan own = planOf(group);
    int next = ready[group];
    while (next < own.imports() && filled[own.importDomain(next)] > own.importSlot(next)) {
      next++;
    }
    ready[group] = next;
    boolean blocked = next < own.imports() && own.importBefore(next) < own.boundaryUpdates();
    return blocked ? own.index(own.importBefore(next)) : own.endIndex();
  }

  /** Once {@link #advance} has said no: whether only the last imports are left, and all ready. */
  boolean complete() {
    for (int group = 0; group < groups; group++) {
      if (ready[group] < planOf(group).imports()) {
        return false;
      }
    }
    return true;
  }

  int filled(int domain) {
    return filled[domain];
  }

  /** Takes note of what has come from another rank. */
  void fill(int ghost, int slots) {
    filled[ghost] = slots;
  }

  public int count() {
    return count;
  }

  /** The rows from the start of one phase to the end of the latest. */
  public int[] rowsFrom(int phase) {
    return Arrays.copyOfRange(rows, phase * groups, (count + 1) * groups);
  }
}
