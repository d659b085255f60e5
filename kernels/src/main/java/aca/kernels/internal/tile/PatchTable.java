package aca.kernels.internal.tile;

import aca.kernels.internal.Draws;
import aca.kernels.internal.rule.Offset;
import aca.kernels.internal.rule.Placement;
import aca.kernels.internal.rule.Placement.Case;
import aca.kernels.internal.rule.Placement.Count;
import aca.kernels.internal.rule.Rule;
import aca.kernels.internal.rule.Slots;
import aca.kernels.internal.rule.Slots.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What happens in every {@link Patch}, for rules of up to four states whose timed processes stay
 * within the updated site's patch, and whose instant ones within the changed site's. The ends of
 * all states' slots cut u into <b>bands</b>. Pointers are indexes into one array of ints:
 *
 * <ul>
 *   <li>From 0, for each value of {@code u >> GUIDE_SHIFT}, the first band that may hold u.
 *   <li>From {@link #INSTANTS}, for each patch, a pointer to the number of instant outcomes there,
 *       which their pointers follow, and then one to an outcome that does nothing.
 *   <li>A <b>band</b>: the first digit of its end, then for each patch its outcome or 0.
 *   <li>An <b>outcome</b>: the number that accepts it, or {@link BulkTable#CERTAIN}; its threshold;
 *       its tally, and what it adds there; what to xor each of the three rows with; its size; and
 *       for each changed site its distance in bits and its position in the pattern.
 * </ul>
 */
final class PatchTable {
  static final int GUIDE_SHIFT = 22;
  static final int PATCHES = 1 << Patch.NUMBER_BITS;
  static final int INSTANTS = 1 << Draws.DIGIT_BITS - GUIDE_SHIFT;
  static final int BAND_SIZE = 1 + PATCHES;

  static final int USE = 0;
  static final int THRESHOLD = 1;
  static final int TALLY = 2;
  static final int FIRINGS = 3;
  static final int ROWS = 4;
  static final int SIZE = 7;
  static final int FIRST_CHANGE = 8;
  static final int CHANGE_SIZE = 2;

  private static final int MOST_BANDS = 64;
  private static final Offset CENTRE = new Offset(0, 0, 0, 0);

  private final Rule rule;
  private final TileLayout layout;
  private final Patch patch;
  private final Map<List<Integer>, Integer> shared = new HashMap<>();
  private int[] ints;
  private int size;

  private PatchTable(Rule rule, TileLayout layout, int bands) {
    this.rule = rule;
    this.layout = layout;
    patch = patch(layout);
    size = INSTANTS + PATCHES + bands * BAND_SIZE;
    ints = new int[2 * size];
  }

  static Patch patch(TileLayout layout) {
    return layout.bits() == 1 ? Patch.SQUARE : Patch.CROSS;
  }

  /** The rule's table, if it has this shape. It holds only for sites in the bulk. */
  static Optional<int[]> of(Rule rule, TileLayout layout) {
    if (layout.bits() > 2 || rule.sitesPerCell() > 1 || !staysInPatches(rule, layout)) {
      return Optional.empty();
    }
    Slots slots = new Slots(rule, layout.geometry());
    int[] ends =
        IntStream.concat(
                IntStream.of(Draws.threshold(1)),
                IntStream.range(0, rule.states())
                    .flatMap(
                        state ->
                            slots.of(0, state).stream()
                                .mapToInt(slot -> Draws.threshold(slot.end()))))
            .distinct()
            .sorted()
            .toArray();
    return ends.length > MOST_BANDS
        ? Optional.empty()
        : Optional.of(new PatchTable(rule, layout, ends.length).write(slots, ends));
  }

  private static boolean staysInPatches(Rule rule, TileLayout layout) {
    List<Offset> inPatch = patch(layout).sites();
    for (Placement timed : rule.timed()) {
      boolean counts =
          timed.cases().stream()
              .flatMap(each -> each.counts().stream())
              .allMatch(count -> inPatch.containsAll(count.over()));
      if (!counts || !inPatch.containsAll(timed.sites())) {
        return false;
      }
      // The patch of a changed site must lie within the tile too.
      for (Offset site : rule.instant().isEmpty() ? List.<Offset>of() : timed.sites()) {
        if (site.dx() != 0 && layout.halo(0) < 2 || site.dy() != 0 && layout.halo(1) < 2) {
          return false;
        }
      }
    }
    return rule.instant().stream()
        .map(Placement::sites)
        .allMatch(
            sites ->
                sites.stream()
                    .allMatch(
                        origin ->
                            sites.stream().allMatch(to -> inPatch.contains(to.seenFrom(origin)))));
  }

  private int[] write(Slots slots, int[] ends) {
    int firstBand = INSTANTS + PATCHES;
    for (int band = ends.length - 1; band >= 0; band--) {
      ints[firstBand + band * BAND_SIZE] = ends[band];
      int buckets = Math.min(INSTANTS, (ends[band] >> GUIDE_SHIFT) + 1);
      Arrays.fill(ints, 0, buckets, firstBand + band * BAND_SIZE);
    }
    for (int number = 0; number < 1 << patch.bits() * patch.sites().size(); number++) {
      if (exists(number)) {
        int band = 0;
        for (Slot slot : slots.of(0, patch.state(number, CENTRE))) {
          int outcome = timed(slot, number);
          for (; band < ends.length && ends[band] <= Draws.threshold(slot.end()); band++) {
            ints[firstBand + band * BAND_SIZE + 1 + number] = outcome;
          }
        }
        int instants = instants(number);
        ints[INSTANTS + number] = instants;
      }
    }
    return Arrays.copyOf(ints, size);
  }

  private boolean exists(int number) {
    return patch.sites().stream().allMatch(site -> patch.state(number, site) < rule.states());
  }

  private int timed(Slot slot, int number) {
    Case matched = match(slot.placement(), CENTRE, number);
    if (matched == null) {
      return 0;
    }
    int entry = 0;
    int stride = 1;
    for (Count count : matched.counts()) {
      for (Offset site : count.over()) {
        entry += patch.state(number, site) == count.state() ? stride : 0;
      }
      stride *= count.over().size() + 1;
    }
    double probability = Math.min(1, matched.rates()[entry] / slot.scale());
    // Certain in some patches only, it is still drawn for: a branch would be mispredicted.
    boolean certain = probability == 1 && matched.counts().isEmpty();
    int use = certain ? BulkTable.CERTAIN : slot.lone() ? Draws.U : Draws.V;
    return outcome(use, Draws.threshold(probability), slot.placement(), matched, CENTRE, number);
  }

  private int instants(int number) {
    List<Integer> outcomes = new ArrayList<>();
    for (Placement placement : rule.instant()) {
      for (Offset origin : placement.sites()) {
        Case matched = placement.fits(layout.geometry()) ? match(placement, origin, number) : null;
        if (matched != null) {
          outcomes.add(outcome(BulkTable.CERTAIN, 0, placement, matched, origin, number));
        }
      }
    }
    outcomes.add(0, outcomes.size());
    outcomes.add(share(Collections.nCopies(FIRST_CHANGE, 0)));
    return share(outcomes);
  }

  /** The case that matches with one of the pattern's sites at the patch's centre. */
  private @Nullable Case match(Placement placement, Offset origin, int number) {
    for (Case each : placement.face() == Placement.ANYWHERE ? placement.cases() : List.<Case>of()) {
      boolean matches = true;
      for (int i = 0; i < each.from().length && matches; i++) {
        int state = patch.state(number, placement.sites().get(i).seenFrom(origin));
        matches = each.from()[i] == Case.ANY || each.from()[i] == state;
      }
      if (matches) {
        return each;
      }
    }
    return null;
  }

  private int outcome(
      int use, int threshold, Placement placement, Case matched, Offset origin, int number) {
    boolean fault = matched.passesLastState();
    long rows = 0;
    List<Integer> changes = new ArrayList<>();
    for (int position = 0; position < matched.to().length && !fault; position++) {
      int state = matched.to()[position];
      if (state != Case.KEEP && state != matched.from()[position]) {
        Offset site = placement.sites().get(position).seenFrom(origin);
        rows |= patch.change(number, site, state);
        changes.addAll(List.of(layout.of(site.dx(), site.dy(), 0, 0) * patch.bits(), position));
      }
    }
    int tally = placement.process() + (fault ? rule.processes() : 0);
    List<Integer> outcome = new ArrayList<>(List.of(use, threshold, tally, 1));
    for (int row = 0; row < 3; row++) {
      outcome.add((int) (char) (rows >>> 16 * row));
    }
    outcome.add(FIRST_CHANGE + changes.size());
    outcome.addAll(changes);
    return share(outcome);
  }

  /** This may replace the array, so never call it on the right of an assignment into the array. */
  private int share(List<Integer> values) {
    return shared.computeIfAbsent(
        values,
        key -> {
          if (size + values.size() > ints.length) {
            ints = Arrays.copyOf(ints, 2 * (size + values.size()));
          }
          values.forEach(value -> ints[size++] = value);
          return size - values.size();
        });
  }
}
