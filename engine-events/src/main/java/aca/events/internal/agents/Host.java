package aca.events.internal.agents;

import aca.events.Site;

/**
 * A mouse or a deer, unpacked from its two words. Each of a site's three places for one has its own
 * timer, of the same number.
 */
final class Host {
  /** The mouse that nests at the site. */
  static final int NESTING = 0;

  /** A mouse in search of a nest. */
  static final int SEARCHING = 1;

  static final int DEER = 2;
  static final int PLACES = 3;
  static final int MOST_STEPS = 255;

  /** What a host will do when its timer is due. */
  enum Plan {
    NONE,
    BITE,
    DROP,
    DISPERSE,
    MOVE,
    BREED,
    DIE
  }

  private static final Plan[] PLANS = Plan.values();
  private static final int INFECTED_SHIFT = 3;
  private static final int STEPS_SHIFT = 4;
  private static final int TICKS_SHIFT = 12;

  /** Only deer carry adults, and nothing else; theirs are stored this many bits lower. */
  private static final int ADULTS_SHIFT = 36;

  Plan plan = Plan.NONE;
  boolean infected;

  /** The moves made in this search for a nest. */
  int steps;

  /** The {@link Ticks} that feed on it. */
  long ticks;

  /** Days until it dies, and until its ticks drop off. */
  double life;

  double feeding;

  static int word(int place) {
    return 1 + 2 * place;
  }

  static boolean isInfected(long first) {
    return (first >>> INFECTED_SHIFT & 1) != 0;
  }

  /** Whether a place is there and free. */
  static boolean isVacant(Site site, int neighbour, int place) {
    return site.get(neighbour, word(place)) == 0;
  }

  /** Lifts the host out of a place of the event's site. */
  static Host take(Site site, int place) {
    long first = site.get(Site.SELF, word(place));
    long second = site.get(Site.SELF, word(place) + 1);
    site.set(Site.SELF, word(place), 0);
    site.set(Site.SELF, word(place) + 1, 0);
    Host host = new Host();
    host.plan = PLANS[(int) first & 7];
    host.infected = isInfected(first);
    host.steps = (int) first >>> STEPS_SHIFT & MOST_STEPS;
    host.ticks = first >>> TICKS_SHIFT << (place == DEER ? ADULTS_SHIFT : 0);
    host.life = Float.intBitsToFloat((int) second);
    host.feeding = Float.intBitsToFloat((int) (second >>> 32));
    return host;
  }

  /** Puts it in a place, to carry out its plan after a wait. */
  void put(Site site, int neighbour, int place, double wait) {
    long carried = ticks >>> (place == DEER ? ADULTS_SHIFT : 0);
    int flags = plan.ordinal() | (infected ? 1 : 0) << INFECTED_SHIFT | steps << STEPS_SHIFT;
    site.set(neighbour, word(place), flags | carried << TICKS_SHIFT);
    site.set(neighbour, word(place) + 1, left(life, wait) | left(feeding, wait) << 32);
    site.schedule(neighbour, place, wait);
  }

  private static long left(double days, double wait) {
    return days > wait ? Float.floatToRawIntBits((float) (days - wait)) : 0;
  }
}
