package aca.kernels.internal;

/**
 * The random numbers of one update, all derived from its index in its domain's stream.
 *
 * <p>Word {@code index} gives the site (high half) and the first 30 binary digits of the update's
 * uniform number u. Whatever else is needed comes from words far along the same stream, one series
 * for each use. Further digits are drawn only on a tie, so no probability is too small.
 */
public final class Draws {
  /** Thirty, so that a threshold of probability 1 is still a positive int. */
  public static final int DIGIT_BITS = 30;

  public static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  /** New tries at a site. */
  public static final int SITE = 1;

  /** The digits of u after the first. */
  public static final int U = 2;

  /** The digits of v, which accepts a placement where u has chosen among several. */
  public static final int V = 3;

  /** Plus a position in the pattern: the choice among instant placements there. */
  public static final int INSTANT = 4;

  public static final int USES = 64;

  /** Longer than any domain's iteration, and odd. */
  public static final long STRIDE = 0x1_9E37_79B9L;

  private Draws() {}

  public static long further(Stream stream, int index, int use, int round) {
    return stream.word(index + (use + (long) USES * round) * STRIDE);
  }

  /** The first digit of u, or of v from {@code further(stream, index, V, 0)}. */
  public static int digit(long word) {
    return (int) word & DIGIT_MASK;
  }

  /** A probability's first digit. */
  public static int threshold(double probability) {
    return (int) (probability * (1 << DIGIT_BITS));
  }

  /** Whether u or v is below a probability. Digit k of the number comes from round k of its use. */
  public static boolean below(double probability, int first, Stream stream, int index, int use) {
    double rest = probability;
    int digit = first;
    for (int round = 1; rest > 0; round++) {
      int threshold = threshold(rest);
      if (digit != threshold) {
        return digit < threshold;
      }
      rest = rest * (1 << DIGIT_BITS) - threshold;
      digit = digit(further(stream, index, use, round));
    }
    return false;
  }

  /** An update's u, cut to 53 bits. */
  public static double u(Stream stream, int index) {
    long first = digit(stream.word(index));
    long second = digit(further(stream, index, U, 1));
    return ((first << DIGIT_BITS | second) >>> 7) * 0x1p-53;
  }

  /** One of {@code count} sites, each exactly as likely: Lemire's multiplication with rejection. */
  public static int site(Stream stream, int index, int count) {
    long product = (stream.word(index) >>> 32) * count;
    for (int round = 0; (product & 0xFFFFFFFFL) < rejectedBelow(count); round++) {
      product = (further(stream, index, SITE, round) >>> 32) * count;
    }
    return (int) (product >>> 32);
  }

  /** A site is drawn again if the low half of its product is below this. */
  public static long rejectedBelow(int count) {
    return (1L << 32) % count;
  }

  /** One of {@code count} instant placements, for the changed site at a position of the pattern. */
  public static int instant(Stream stream, int index, int position, int count) {
    return (int) ((further(stream, index, INSTANT + position, 0) >>> 32) * count >>> 32);
  }
}
