package aca.engine.internal.model;

import static aca.kernels.internal.rule.RuleTable.WRITE_SIZE;

import aca.engine.internal.model.RateScope.NamedCount;
import aca.engine.internal.model.lattice.Lattice;
import aca.kernels.internal.rule.Geometry;
import aca.kernels.internal.rule.Offset;
import aca.kernels.internal.rule.Placement.Case;
import aca.kernels.internal.rule.Placement.Count;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All of a rule but its rates: the placements that exist on a lattice, and their empty tables. */
record RuleLayout(Geometry geometry, List<Slot> placements) {
  static final int MAX_TABLE = 1 << 20;
  static final int MAX_ALL_TABLES = 1 << 25;
  static final int MAX_BRANCHES = 1 << 26;

  /** Entries of tables times the terms of their rates, which bounds the time to fill them. */
  static final long MAX_WORK = 1L << 30;

  record Slot(int process, List<Offset> sites, List<Table> tables) {}

  /** A case's table, with the entries that some neighbourhood gives. */
  record Table(Expansion expansion, List<Count> counts, int size, int[] possible) {}

  static RuleLayout of(
      ModelDefinition model,
      List<List<List<Expansion>>> expansions,
      int states,
      Geometry geometry) {
    requireSmallTables(model, expansions, states);
    List<Slot> placements = new ArrayList<>();
    for (int index = 0; index < expansions.size(); index++) {
      ProcessDefinition process = model.processes().get(index);
      for (List<Offset> pattern : process.patterns()) {
        Neighbourhoods around = new Neighbourhoods(pattern, process.face(), geometry, states);
        if (!around.exists()) {
          continue;
        }
        Map<NamedCount, Count> shared = new HashMap<>();
        for (List<Expansion> choice : expansions.get(index)) {
          List<Table> tables = new ArrayList<>();
          for (Expansion each : choice) {
            List<Count> counts = new ArrayList<>();
            for (NamedCount count : each.counts()) {
              counts.add(shared.computeIfAbsent(count, c -> place(c, pattern, model.lattice())));
            }
            int size = (int) size(each, pattern, model.lattice());
            tables.add(new Table(each, List.copyOf(counts), size, around.possible(each, counts)));
          }
          placements.add(new Slot(index, pattern, tables));
        }
      }
    }
    return new RuleLayout(geometry, placements);
  }

  private static void requireSmallTables(
      ModelDefinition model, List<List<List<Expansion>>> expansions, int states) {
    double entries = 0;
    double work = 0;
    double branches = 0;
    for (int index = 0; index < expansions.size(); index++) {
      ProcessDefinition process = model.processes().get(index);
      for (List<Expansion> choice : expansions.get(index)) {
        // A kernel looks at an instant placement from each of its sites, and at a timed one from
        // each state that can start it.
        int starts = choice.get(0).from()[0] == Case.ANY ? states : 1;
        int views =
            process.patterns().size() * (process.rate() == null ? process.from().size() : starts);
        branches += (double) views * (decisions(choice) * states + writes(choice) * WRITE_SIZE);
      }
      if (branches > MAX_BRANCHES) {
        throw process
            .place()
            .error(
                "with '%s', the tables that match patterns pass their limit of %d entries; use fewer letters, sites or states"
                    .formatted(process.name(), MAX_BRANCHES));
      }
      for (Expansion each : expansions.get(index).stream().flatMap(List::stream).toList()) {
        for (List<Offset> pattern : process.patterns()) {
          double size = size(each, pattern, model.lattice());
          entries += size;
          work += size * each.terms();
          if (size > MAX_TABLE || entries > MAX_ALL_TABLES || work > MAX_WORK) {
            String limit =
                size > MAX_TABLE
                    ? "a table may have at most " + MAX_TABLE + " entries"
                    : entries > MAX_ALL_TABLES
                        ? "all tables together may have at most " + MAX_ALL_TABLES + " entries"
                        : "filling all tables may take at most " + MAX_WORK + " operations";
            throw process
                .ratePlace()
                .error(
                    "the rate of '%s' names %d counts, and %s; use fewer counts or letters"
                        .formatted(process.name(), each.counts().size(), limit));
          }
        }
      }
    }
  }

  /** At least the nodes of the tree that tells a placement's cases apart, site by site. */
  private static long decisions(List<Expansion> cases) {
    int sites = cases.get(0).from().length;
    long nodes = sites;
    for (int i = 1; i < cases.size(); i++) {
      nodes += sites - 1 - Arrays.mismatch(cases.get(i - 1).from(), cases.get(i).from());
    }
    return nodes;
  }

  private static long writes(List<Expansion> cases) {
    return cases.stream()
        .flatMapToInt(each -> Arrays.stream(each.to()))
        .filter(state -> state != Case.KEEP)
        .count();
  }

  private static double size(Expansion expansion, List<Offset> pattern, Lattice lattice) {
    double size = 1;
    for (NamedCount count : expansion.counts()) {
      size *= shell(count, pattern, lattice).size() + 1;
    }
    return size;
  }

  private static List<Offset> shell(NamedCount count, List<Offset> pattern, Lattice lattice) {
    return (count.next() ? lattice.nextNeighbours() : lattice.neighbours())
        .get(pattern.get(count.position()).site());
  }

  private static Count place(NamedCount count, List<Offset> pattern, Lattice lattice) {
    Offset centre = pattern.get(count.position());
    return new Count(
        shell(count, pattern, lattice).stream().map(site -> site.after(centre)).toList(),
        count.state());
  }
}
