package aca.kernels.internal;

/** Philox4x32-10 (Salmon and others, 2011): a keyed permutation of 128-bit counters. */
public final class Philox {
  private static final int ROUNDS = 10;

  private Philox() {}

  /** The four output words for a counter; word 0 of the key is its low half. */
  public static int[] block(long key, int c0, int c1, int c2, int c3) {
    int k0 = (int) key;
    int k1 = (int) (key >>> 32);
    for (int round = 0; round < ROUNDS; round++) {
      long first = 0xD2511F53L * Integer.toUnsignedLong(c0);
      long second = 0xCD9E8D57L * Integer.toUnsignedLong(c2);
      c0 = (int) (second >>> 32) ^ c1 ^ k0;
      c1 = (int) second;
      c2 = (int) (first >>> 32) ^ c3 ^ k1;
      c3 = (int) first;
      k0 += 0x9E3779B9;
      k1 += 0xBB67AE85;
    }
    return new int[] {c0, c1, c2, c3};
  }
}
