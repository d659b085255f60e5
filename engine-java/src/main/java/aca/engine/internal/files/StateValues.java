package aca.engine.internal.files;

import aca.common.internal.Nearest;
import aca.common.internal.grid.GridRow;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns one file's numbers and words into states. Two states may also be the spins -1 and 1. */
final class StateValues {
  static final int NONE = -1;

  private final List<String> names;
  private final Map<String, Integer> words = new HashMap<>();
  private boolean sawZero;
  private boolean sawMinusOne;

  StateValues(List<String> names) {
    this.names = names;
    for (int state = 0; state < names.size(); state++) {
      words.merge(lower(names.get(state)), state, (first, second) -> NONE);
    }
    for (int state = 0; state < names.size(); state++) {
      words.put(names.get(state), state);
    }
    if (names.size() == 2) {
      words.putIfAbsent("false", 0);
      words.putIfAbsent("true", 1);
    }
  }

  /** Whether a cell is a state or at least a number, and so no part of a title. */
  boolean isValue(String cell) {
    return GridRow.isNumber(cell) || words.containsKey(lower(cell));
  }

  /** The state with this name or number, or {@link #NONE}. */
  int of(String cell) {
    Integer named = words.get(cell);
    if (named != null) {
      return named;
    }
    double number = GridRow.parse(cell);
    return Double.isNaN(number) ? words.getOrDefault(lower(cell), NONE) : of(number);
  }

  int of(double number) {
    int state = (int) number;
    if (state != number || state >= names.size() || state < (names.size() == 2 ? -1 : 0)) {
      return NONE;
    }
    sawZero |= state == 0;
    sawMinusOne |= state < 0;
    return sawZero && sawMinusOne ? NONE : Math.max(state, 0);
  }

  boolean spins() {
    return sawMinusOne;
  }

  /** Why a cell that was just refused is no state. */
  String complaint(String cell) {
    double number = GridRow.parse(cell);
    if (!Double.isNaN(number)) {
      return complaint(number);
    }
    return cell.isEmpty() ? "the cell is empty" : Nearest.unknown("state", cell, names);
  }

  String complaint(double number) {
    String shown =
        Math.abs(number) < 1e19 && Math.abs(number) >= 1
            ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
            : String.valueOf(number);
    return sawZero && sawMinusOne
        ? "the file has both -1 and 0; use 0 and 1, or -1 and 1"
        : shown + " is not a state; the model's are 0 to " + (names.size() - 1);
  }

  private static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }
}
