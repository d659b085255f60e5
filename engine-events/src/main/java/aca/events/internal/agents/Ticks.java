package aca.events.internal.agents;

import aca.events.Site;

/** Ticks are too many to follow one by one: a word holds how many there are of each class. */
final class Ticks {
  static final int LARVAE = 0;
  static final int NYMPHS = 1;
  static final int INFECTED_NYMPHS = 2;
  static final int ADULTS = 3;
  static final int INFECTED_ADULTS = 4;
  static final int CLASSES = 5;

  private static final int BITS = 12;

  /** What a site can support of one class. Any more are lost. */
  static final int MOST = (1 << BITS) - 1;

  private Ticks() {}

  static int count(long ticks, int of) {
    return (int) (ticks >>> of * BITS) & MOST;
  }

  static long plus(long ticks, int of, long more) {
    return ticks + (Math.min(more, MOST - count(ticks, of)) << of * BITS);
  }

  /** Rounds up or down at random, so that the mean is kept. */
  static int rounded(Site site, double number) {
    return number == 0 ? 0 : (int) (number + site.uniform());
  }

  /** A share of each class from {@code first} to {@code last}. Subtract it to take it away. */
  static long share(Site site, long ticks, int first, int last, double share) {
    long part = 0;
    for (int of = first; of <= last; of++) {
      int all = count(ticks, of);
      part = plus(part, of, Math.min(all, rounded(site, all * share)));
    }
    return part;
  }
}
