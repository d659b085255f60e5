package aca.devs.internal.rules;

import aca.common.InputException;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Prime numbers for the rule language, in bounded time whatever the argument. */
final class Primes {
  private static final int MAX_RANK = 100_000;
  private static final int LAST_RANKED = 1_299_709;

  /** From here on doubles are even. */
  private static final double EXACT = 0x1p53;

  private static final long SMALL = 1 << 24;
  private static final int CERTAINTY = 100;

  private Primes() {}

  static boolean holds(double x) {
    if (x != Math.floor(x) || x < 2 || x >= EXACT) {
      return false;
    }
    long n = (long) x;
    if (n > SMALL) {
      return BigInteger.valueOf(n).isProbablePrime(CERTAINTY);
    }
    for (long divisor = 2; divisor * divisor <= n; divisor++) {
      if (n % divisor == 0) {
        return false;
      }
    }
    return true;
  }

  static double after(double x) {
    for (double n = Math.max(2, Math.floor(x) + 1); n < EXACT; n++) {
      if (holds(n)) {
        return n;
      }
    }
    return Double.isNaN(x) ? x : Double.MAX_VALUE;
  }

  static double nth(double rank) {
    if (rank > MAX_RANK) {
      throw new InputException("nth_prime is limited to the first " + MAX_RANK + " primes");
    }
    return Sieve.PRIMES[(int) rank - 1];
  }

  /** A class of its own, so that only models that rank primes pay for the table. */
  private static final class Sieve {
    static final int[] PRIMES = sift();

    private static int[] sift() {
      BitSet composite = new BitSet();
      for (int p = 2; p * p <= LAST_RANKED; p = composite.nextClearBit(p + 1)) {
        for (int multiple = p * p; multiple <= LAST_RANKED; multiple += p) {
          composite.set(multiple);
        }
      }
      return IntStream.rangeClosed(2, LAST_RANKED).filter(n -> !composite.get(n)).toArray();
    }
  }
}
