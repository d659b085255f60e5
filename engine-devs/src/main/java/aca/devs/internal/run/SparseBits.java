package aca.devs.internal.run;

import java.util.Arrays;

/** A set of bits that lists its words in use, so a quiet round costs little in a large space. */
final class SparseBits {
  private final long[] words;
  private final int[] used;
  private int size;

  SparseBits(int bits) {
    words = new long[(bits >> 6) + 1];
    used = new int[words.length];
  }

  void set(int bit) {
    or(bit >> 6, 1L << bit);
  }

  void or(int word, long bits) {
    if (bits != 0) {
      long old = words[word];
      if (old == 0) {
        used[size++] = word;
      }
      words[word] = old | bits;
    }
  }

  /** The number of words in use. */
  int size() {
    return size;
  }

  /** The index of the i-th word in use. */
  int word(int i) {
    return used[i];
  }

  long bits(int word) {
    return words[word];
  }

  /** Puts the words in use in rising order. */
  void sort() {
    if (size > words.length / 8) {
      for (int word = 0, i = 0; i < size; word++) {
        if (words[word] != 0) {
          used[i++] = word;
        }
      }
    } else {
      Arrays.sort(used, 0, size);
    }
  }

  /** The lowest bit, or -1. */
  int first() {
    sort();
    return size == 0 ? -1 : (used[0] << 6) + Long.numberOfTrailingZeros(words[used[0]]);
  }

  void clear() {
    while (size > 0) {
      words[used[--size]] = 0;
    }
  }
}
