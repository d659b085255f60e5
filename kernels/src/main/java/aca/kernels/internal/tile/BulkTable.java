package aca.kernels.internal.tile;

import static aca.kernels.internal.rule.RuleTable.GUIDE;
import static aca.kernels.internal.rule.RuleTable.OUTCOME_PROBABILITIES;
import static aca.kernels.internal.rule.RuleTable.OUTCOME_SIZE;
import static aca.kernels.internal.rule.RuleTable.OUTCOME_TALLY;
import static aca.kernels.internal.rule.RuleTable.OUTCOME_TERMS;
import static aca.kernels.internal.rule.RuleTable.OUTCOME_WRITES;
import static aca.kernels.internal.rule.RuleTable.SLOT_BOUNDS;
import static aca.kernels.internal.rule.RuleTable.SLOT_MATCH;
import static aca.kernels.internal.rule.RuleTable.SLOT_SIZE;
import static aca.kernels.internal.rule.RuleTable.SLOT_USE;

import aca.kernels.internal.rule.RuleTable;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A {@link RuleTable} reworked for sites that are far from every edge, so that an update reads each
 * site once and branches less. Guide, slots, matches and probabilities stay where they are, but
 * distances count bits, and placements that need a face match nothing. The rest is new:
 *
 * <ul>
 *   <li>An <b>outcome</b>: its tally; its probabilities; the number that accepts it, or {@link
 *       #CERTAIN}; pointers to its first write and past its last; then its reads, and its writes.
 *   <li>A <b>read</b>: a distance, and a pointer to a value for each state of the site there. An
 *       outcome's values add up to the step in its probabilities.
 *   <li>A <b>write</b>: a distance, the new state, a pointer to that site's instants by state, and
 *       its position in the pattern.
 *   <li><b>Instants</b>: 0, or a pointer to a mask with a bit for each candidate, a pointer past
 *       the reads, the reads, and each candidate's outcome. Each value read masks candidates out.
 * </ul>
 */
final class BulkTable {
  static final int CERTAIN = 0;

  static final int TALLY = 0;
  static final int PROBABILITIES = 1;
  static final int USE = 2;
  static final int FIRST_WRITE = 3;
  static final int END = 4;
  static final int FIRST_READ = 5;

  static final int READ_SIZE = 2;

  static final int WRITE_STATE = 1;
  static final int WRITE_INSTANTS = 2;
  static final int WRITE_POSITION = 3;
  static final int WRITE_SIZE = 4;

  static final int INSTANTS_END = 1;
  static final int INSTANTS_FIRST_READ = 2;

  /** A larger table would be slower to make and to read than the one that it stands in for. */
  private static final int MOST_INTS = 1 << 19;

  /** An instant outcome, and the state that it needs at each distance. */
  private record Candidate(int outcome, Map<Integer, Integer> needs) {}

  private final RuleTable table;
  private final int[] source;
  private final int bits;
  private final Map<IntBuffer, Integer> sharedValues = new HashMap<>();
  private int[] ints;
  private int size;
  private boolean fits = true;

  private BulkTable(RuleTable table, int bits) {
    this.table = table;
    this.bits = bits;
    source = table.ints();
    ints = source.clone();
    size = ints.length;
  }

  /** The table, unless it would be too large. */
  static Optional<int[]> of(RuleTable table, TileLayout layout) {
    if (table.ints().length > MOST_INTS || layout.sites(1) * layout.bits() > Integer.MAX_VALUE) {
      return Optional.empty();
    }
    BulkTable bulk = new BulkTable(table, layout.bits());
    int kinds = layout.geometry().sitesPerCell() * table.states();
    bulk.reworkSlots(kinds);
    for (int kind = 0; kind < kinds && table.instants() >= 0; kind++) {
      bulk.reworkInstants(table.instants() + kind);
    }
    return bulk.fits ? Optional.of(Arrays.copyOf(bulk.ints, bulk.size)) : Optional.empty();
  }

  private void reworkSlots(int kinds) {
    BitSet done = new BitSet();
    for (int guide = 0; guide < kinds * GUIDE; guide++) {
      // Only the last slot of a list has no bounds.
      for (int slot = source[guide];
          slot != 0 && source[slot + SLOT_BOUNDS] != 0 && !done.get(slot) && fits;
          slot += SLOT_SIZE) {
        done.set(slot);
        int match =
            needsFace(source[slot + SLOT_BOUNDS])
                ? 0
                : match(source[slot + SLOT_MATCH], source[slot + SLOT_USE]);
        ints[slot + SLOT_MATCH] = match;
      }
    }
  }

  /** Other bounds are this narrow only on a lattice that has no bulk. */
  private boolean needsFace(int bounds) {
    return source[bounds] >= source[bounds + 1]
        || source[bounds + 2] >= source[bounds + 3]
        || source[bounds + 4] >= source[bounds + 5];
  }

  private int match(int match, int use) {
    if (match <= 0) {
      return match == 0 ? 0 : -outcome(-match, use);
    }
    ints[match] = source[match] * bits;
    for (int state = 0; state < table.states() && fits; state++) {
      int child = match(source[match + 1 + state], use);
      ints[match + 1 + state] = child;
    }
    return match;
  }

  private int outcome(int outcome, int use) {
    Map<Integer, int[]> steps = new LinkedHashMap<>();
    int at = outcome + OUTCOME_SIZE;
    for (int left = source[outcome + OUTCOME_TERMS]; left > 0; left--, at += RuleTable.TERM_SIZE) {
      steps.computeIfAbsent(source[at], unused -> new int[table.states()])[source[at + 1]] +=
          source[at + 2];
    }
    int probabilities = source[outcome + OUTCOME_PROBABILITIES];
    boolean certain = use == CERTAIN || steps.isEmpty() && table.probability(probabilities) == 1;
    int[] reads = reads(steps);
    int first = append(source[outcome + OUTCOME_TALLY], probabilities, certain ? CERTAIN : use);
    append(0, 0);
    append(reads);
    ints[first + FIRST_WRITE] = size;
    for (int left = source[outcome + OUTCOME_WRITES]; left > 0; left--) {
      append(
          source[at] * bits,
          source[at + RuleTable.WRITE_STATE],
          table.instants() + source[at + RuleTable.WRITE_SITE] * table.states(),
          source[at + RuleTable.WRITE_POSITION]);
      at += RuleTable.WRITE_SIZE;
    }
    ints[first + END] = size;
    return first;
  }

  private void reworkInstants(int pointer) {
    int list = source[pointer];
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; list != 0 && i < source[list]; i++) {
      if (!needsFace(source[list + 1 + 2 * i])) {
        collect(source[list + 2 + 2 * i], Map.of(), candidates);
      }
    }
    fits &= candidates.size() <= Integer.SIZE;
    int instants = candidates.isEmpty() || !fits ? 0 : instants(candidates);
    ints[pointer] = instants;
  }

  private void collect(int match, Map<Integer, Integer> needs, List<Candidate> candidates) {
    if (match < 0) {
      candidates.add(new Candidate(outcome(-match, CERTAIN), needs));
    }
    for (int state = 0; match > 0 && state < table.states() && fits; state++) {
      Map<Integer, Integer> more = new LinkedHashMap<>(needs);
      more.put(source[match], state);
      collect(source[match + 1 + state], more, candidates);
    }
  }

  private int instants(List<Candidate> candidates) {
    int all = -1 >>> Integer.SIZE - candidates.size();
    Map<Integer, int[]> masks = new LinkedHashMap<>();
    for (int i = 0; i < candidates.size(); i++) {
      for (Map.Entry<Integer, Integer> need : candidates.get(i).needs().entrySet()) {
        int[] ruledOut = masks.computeIfAbsent(need.getKey(), unused -> new int[table.states()]);
        for (int state = 0; state < ruledOut.length; state++) {
          ruledOut[state] |= state == need.getValue() ? 0 : 1 << i;
        }
      }
    }
    int[] reads = reads(masks);
    int first = append(all, size + INSTANTS_FIRST_READ + reads.length);
    append(reads);
    candidates.forEach(candidate -> append(candidate.outcome()));
    return first;
  }

  private int[] reads(Map<Integer, int[]> valuesByDistance) {
    IntBuffer reads = IntBuffer.allocate(READ_SIZE * valuesByDistance.size());
    valuesByDistance.forEach(
        (distance, values) ->
            reads
                .put(distance * bits)
                .put(sharedValues.computeIfAbsent(IntBuffer.wrap(values), key -> append(values))));
    return reads.array();
  }

  /** This may replace the array, so never call it on the right of an assignment into the array. */
  private int append(int... values) {
    if (size + values.length > ints.length) {
      ints = Arrays.copyOf(ints, 2 * (size + values.length));
    }
    System.arraycopy(values, 0, ints, size, values.length);
    size += values.length;
    fits &= size <= MOST_INTS;
    return size - values.length;
  }
}
