package aca.events.internal.lattice;

import aca.events.internal.LongList;
import aca.events.internal.lattice.Surroundings.Dependent;
import aca.events.internal.lattice.Surroundings.Placed;
import aca.kernels.internal.rule.Placement.Case;
import java.util.Arrays;

/**
 * One case of one placement, as what it adds to the words of a {@link TabulatedModel}. The case
 * names the old states as well as the new, so the amounts are constants.
 *
 * @param neighbours the sites whose words change, the event's own first
 */
record Move(int[] counters, int[] neighbours, long[] additions) {
  static Move of(RuleModel plain, Placed placed, Case matched, int radix, int neighbourhood) {
    int process = placed.pattern().placement.process();
    if (matched.passesLastState()) {
      return new Move(new int[] {plain.faults + process}, new int[1], new long[1]);
    }
    LongList counters = new LongList().add(process);
    int[] steps = new int[neighbourhood];
    for (int i = 0; i < matched.to().length; i++) {
      int from = matched.from()[i];
      int to = matched.to()[i];
      if (to != Case.KEEP && to != from) {
        steps[placed.view()[placed.pattern().sites[i]]] = to - from;
        counters.add(plain.left + from).add(plain.entered + to);
      }
    }
    LongList neighbours = new LongList();
    LongList additions = new LongList();
    for (Dependent dependent : placed.dependents()) {
      long code = 0;
      for (int neighbour : dependent.view()) {
        code = code * radix + steps[neighbour];
      }
      if (code != 0 || neighbours.size() == 0) {
        neighbours.add(dependent.view()[0]);
        additions.add((code << Byte.SIZE) + steps[dependent.view()[0]]);
      }
    }
    return new Move(ints(counters), ints(neighbours), additions.toArray());
  }

  private static int[] ints(LongList list) {
    return Arrays.stream(list.toArray()).mapToInt(value -> (int) value).toArray();
  }
}
