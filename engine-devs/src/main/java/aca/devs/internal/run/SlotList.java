package aca.devs.internal.run;

import java.util.Arrays;

/** A growing list of slots or cells, each with its space. */
public final class SlotList {
  private long[] items = {};
  private int size;

  public void add(int space, int slot) {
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

  void addAll(SlotList other) {
    for (int i = 0; i < other.size; i++) {
      add(other.space(i), other.slot(i));
    }
  }

  public int size() {
    return size;
  }

  public int space(int i) {
    return (int) (items[i] >> 32);
  }

  public int slot(int i) {
    return (int) items[i];
  }

  /** Sorts by space and slot, and keeps one of each. */
  public void sortDistinct() {
    Arrays.sort(items, 0, size);
    int all = size;
    size = 0;
    for (int i = 0; i < all; i++) {
      addOnce(space(i), slot(i));
    }
  }

  public void clear() {
    size = 0;
  }
}
