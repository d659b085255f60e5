package aca.bench.internal.yardstick;

/** The loop of {@code textbook.c} in Java: Metropolis at random sites, a byte a spin. */
public final class TextbookLoop {
  private static final int BATCH = 256;
  private static final double TEMPERATURE = 2.269185;

  private final int width;
  private final byte[] spins;
  private final long[] thresholds = new long[5];
  private final long[] words = new long[BATCH];
  private long drawn;

  public TextbookLoop(int log2Width, int log2Height) {
    width = 1 << log2Width;
    spins = new byte[width << log2Height];
    for (int site = 0; site < spins.length; site++) {
      spins[site] = (byte) (mix(site) & 1);
    }
    for (int unlike = 0; unlike < thresholds.length; unlike++) {
      thresholds[unlike] = (long) (Math.min(1, Math.exp((4 * unlike - 8) / TEMPERATURE)) * 0x1p32);
    }
  }

  private static long mix(long word) {
    long z = (word ^ (word >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** Makes at least so many updates, and returns the nanoseconds that each took. */
  public double nanosPerUpdate(long updates) {
    long first = drawn;
    long start = System.nanoTime();
    while (drawn < first + updates) {
      runBatch();
    }
    return (double) (System.nanoTime() - start) / (drawn - first);
  }

  private void runBatch() {
    for (int i = 0; i < BATCH; i++) {
      words[i] = mix((drawn + i) * 0x9E3779B97F4A7C15L);
    }
    drawn += BATCH;
    int row = width - 1;
    int all = spins.length - 1;
    for (long word : words) {
      int site = (int) (word >>> 32) & all;
      int rowStart = site & ~row;
      int spin = spins[site];
      int unlike =
          (spin ^ spins[rowStart | ((site + 1) & row)])
              + (spin ^ spins[rowStart | ((site - 1) & row)])
              + (spin ^ spins[(site + width) & all])
              + (spin ^ spins[(site - width) & all]);
      // The difference's sign bit, since a branch here would be mispredicted often.
      spins[site] = (byte) (spin ^ (((word & 0xFFFFFFFFL) - thresholds[unlike]) >>> 63));
    }
  }

  double magnetization() {
    long up = 0;
    for (byte spin : spins) {
      up += spin;
    }
    return 2.0 * up / spins.length - 1;
  }
}
