package aca.events.internal;

import java.util.Arrays;

/** A growing list of primitive longs. */
public final class LongList {
  private long[] values = new long[16];
  private int size;

  public LongList add(long value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
    return this;
  }

  public LongList add(long[] source, int from, int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, Math.max(size + count, 2 * size));
    }
    System.arraycopy(source, from, values, size, count);
    size += count;
    return this;
  }

  /** Adds the array's length and then its values, as {@link LongReader#array} reads them. */
  public LongList addArray(long[] source) {
    return add(source.length).add(source, 0, source.length);
  }

  public long get(int index) {
    return values[index];
  }

  public void set(int index, long value) {
    values[index] = value;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public void sort() {
    Arrays.sort(values, 0, size);
  }

  public long[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
