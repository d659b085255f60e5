package aca.gpu.internal.opencl;

import aca.kernels.internal.Draws;
import aca.kernels.internal.Stream;

/**
 * {@link Draws} in the Java that Aparapi can translate: no objects and no doubles. Its {@code >>>}
 * makes the rest of an expression unsigned, which we use where a signed product would overflow, and
 * otherwise stop by assigning to a local.
 */
final class KernelDraws {
  private KernelDraws() {}

  static long word(long start, long salt, long index) {
    int none = 0;
    long counter = start + (index >>> none) * Stream.GAMMA;
    long first = (counter ^ counter >>> 30) * Stream.FIRST_FACTOR;
    long second = (first ^ first >>> 27 ^ salt) * Stream.SECOND_FACTOR;
    long word = second ^ second >>> 31;
    return word;
  }

  static long further(long start, long salt, int index, int use, int round) {
    return word(start, salt, index + (use + (long) Draws.USES * round) * Draws.STRIDE);
  }

  static long highHalf(long word) {
    return word >> 32 & 0xFFFFFFFFL;
  }

  static int digit(long word) {
    return (int) (word & Draws.DIGIT_MASK);
  }

  /** The 32 bits that choose one of so many sites, after any rejections. */
  static long siteBits(long start, long salt, int index, long word, int sites, int rejected) {
    long bits = highHalf(word);
    for (int round = 0; (bits * sites & 0xFFFFFFFFL) < rejected; round++) {
      bits = highHalf(further(start, salt, index, Draws.SITE, round));
    }
    return bits;
  }

  /**
   * Whether a number is below a probability whose first digit it shares. The probability's further
   * digits are cut from the mantissa of its double, given in halves.
   */
  static boolean breaksTieBelow(long start, long salt, int index, int use, int high, int low) {
    int exponent = high >> 20;
    long rest = (long) (high & 0xFFFFF) << 32 | low & 0xFFFFFFFFL;
    // How many bits of the mantissa lie beyond the digits that have been compared.
    int beyond = 1074 - Draws.DIGIT_BITS;
    if (exponent > 0) {
      rest = rest | 1L << 52;
      beyond = beyond - exponent + 1;
    }
    int margin = 0;
    for (int round = 1; margin == 0 && lowBits(rest, beyond) != 0; round++) {
      beyond = beyond - Draws.DIGIT_BITS;
      margin = digit(further(start, salt, index, use, round)) - digitAbove(rest, beyond);
    }
    return margin < 0;
  }

  private static long lowBits(long mantissa, int count) {
    if (count <= 0) {
      return 0;
    }
    if (count > 52) {
      return mantissa;
    }
    return mantissa & (1L << count) - 1;
  }

  private static int digitAbove(long mantissa, int bits) {
    if (bits < 0) {
      return digit((mantissa & Draws.DIGIT_MASK) << -bits);
    }
    if (bits > 52) {
      return 0;
    }
    return digit(mantissa >> bits);
  }
}
