package aca.kernels.internal.tile;

import aca.kernels.internal.Draws;
import aca.kernels.internal.Stream;
import aca.kernels.internal.Unchecked;

/**
 * A stretch of a domain's updates, drawn before any is applied: two tight loops are much faster
 * than one that does both. An entry holds the first digit of u in its high half, and the site's
 * position and {@link #OUTLYING} in its low half.
 */
public final class Batch {
  /** With a tile, this many entries stay in the first-level cache. */
  public static final int CAPACITY = 1024;

  /** Set where the site lies outside {@link Tile#bulk}. */
  static final long OUTLYING = 1L << 31;

  static final long POSITION = OUTLYING - 1;

  final long[] entries = new long[CAPACITY];
  private final InteriorDraw draw;
  private Stream stream = new Stream(0, 0);
  private int first;

  public Batch(InteriorDraw draw) {
    this.draw = draw;
  }

  /** Draws the updates from one index of a stream on, as if all were interior. */
  public void draw(Interior interior, Stream updates, int firstIndex, int count) {
    stream = updates;
    first = firstIndex;
    if (interior.sites() > 0) {
      draw.fill(interior, updates, firstIndex, count, entries);
    } else {
      for (int i = 0; i < count; i++) {
        entries[i] = entry(Draws.digit(updates.word(firstIndex + i)), 0, true);
      }
    }
  }

  /** Makes one of the drawn updates a boundary update. */
  public void moveTo(int entry, int position, boolean inBulk) {
    entries[entry] = entry(digit(entries[entry]), position, inBulk);
  }

  static long entry(int digit, int position, boolean inBulk) {
    return (long) digit << 32 | (inBulk ? 0 : OUTLYING) | position;
  }

  static int digit(long entry) {
    return (int) (entry >>> 32);
  }

  /** The first digit of an entry's {@link Draws#U} or {@link Draws#V}. */
  int digit(int entry, int use) {
    return use == Draws.U
        ? digit(Unchecked.get(entries, entry))
        : Draws.digit(Draws.further(stream, first + entry, Draws.V, 0));
  }

  static int position(long entry) {
    return (int) (entry & POSITION);
  }

  Stream stream() {
    return stream;
  }

  /** An entry's index in the stream. */
  int index(int entry) {
    return first + entry;
  }
}
