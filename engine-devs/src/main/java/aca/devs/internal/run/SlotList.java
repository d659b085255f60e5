package aca.devs.internal.run;

import java.util.Arrays;

/** A growing list of slots or cells, each with its space. */
final class SlotList {
  private long[] items = {};
  private int size;

  void add(int space, int slot) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size + 4);
    }
    items[size++] = (long) space << 32 | slot;
  }

  /** Adds a slot unless it was the last one added. */
  void addOnce(int space, int slot) {
    if (size == 0 || space(size - 1) != space || slot(size - 1) != slot) {
      add(space, slot);
    }
  }

  int size() {
    return size;
  }

  int space(int i) {
    return (int) (items[i] >> 32);
  }

  int slot(int i) {
    return (int) items[i];
  }

  /** Sorts by space and slot. */
  void sort() {
    Arrays.sort(items, 0, size);
  }

  void clear() {
    size = 0;
  }
}
