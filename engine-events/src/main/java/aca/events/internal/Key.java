package aca.events.internal;

/**
 * An event's place in the total order: by time, then by site. A site has one event at a time, so no
 * two events of a history share a key.
 *
 * @param time the bits of a double that is not negative, which compare as the double does
 */
public record Key(long time, int site) implements Comparable<Key> {
  /** The time of a timer that is not set. */
  public static final long NEVER = 0x7FF0000000000000L;

  public static final Key FIRST = new Key(0, 0);
  public static final Key LAST = endOf(NEVER);

  /** The key that follows every event at this time. */
  public static Key endOf(long time) {
    return new Key(time, Integer.MAX_VALUE);
  }

  public static long bits(double time) {
    return Double.doubleToRawLongBits(time + 0.0); // Adding zero turns -0.0 into 0.0.
  }

  public static boolean before(long time, int site, long otherTime, int otherSite) {
    return time < otherTime || time == otherTime && site < otherSite;
  }

  public boolean before(Key other) {
    return before(time, site, other.time, other.site);
  }

  public Key min(Key other) {
    return other.before(this) ? other : this;
  }

  @Override
  public int compareTo(Key other) {
    return time != other.time ? Long.compare(time, other.time) : Integer.compare(site, other.site);
  }
}
