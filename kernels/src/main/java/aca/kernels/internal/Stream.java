package aca.kernels.internal;

/**
 * A sequence of 64-bit random words with no state: word i is a function of the key and i.
 *
 * <p>The word is a mix of {@code start + i * GAMMA}, with {@code salt} entering between the two
 * multiplications. Without the salt all streams would be stretches of one cycle and could overlap;
 * with it, streams are different permutations of the counter. Both halves come from Philox.
 */
public record Stream(long start, long salt) {
  /** Raised whenever what a seed produces changes. Every result records it. */
  public static final int VERSION = 1;

  public static final long GAMMA = 0x9E3779B97F4A7C15L;
  public static final long FIRST_FACTOR = 0xBF58476D1CE4E5B9L;
  public static final long SECOND_FACTOR = 0x94D049BB133111EBL;

  /**
   * The stream for one use.
   *
   * @param iteration below 2^56
   * @param owner a domain, site or cell
   */
  public static Stream of(long seed, Purpose purpose, long iteration, long owner) {
    int[] key =
        Philox.block(
            seed,
            (int) owner,
            (int) (owner >>> 32),
            (int) iteration,
            (int) (iteration >>> 32) << 8 | purpose.ordinal());
    return new Stream(join(key[0], key[1]), join(key[2], key[3]));
  }

  private static long join(int low, int high) {
    return (long) high << 32 | Integer.toUnsignedLong(low);
  }

  public long word(long index) {
    return mix(start + index * GAMMA, salt);
  }

  /** Word {@code index} as a double in [0, 1). */
  public double uniform(long index) {
    return (word(index) >>> 11) * 0x1p-53;
  }

  /** For hot loops, which step the counter by {@link #GAMMA} themselves. */
  public static long mix(long counter, long salt) {
    long z = (counter ^ counter >>> 30) * FIRST_FACTOR;
    z = (z ^ z >>> 27 ^ salt) * SECOND_FACTOR;
    return z ^ z >>> 31;
  }
}
