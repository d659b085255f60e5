package aca.kernels.internal.tile;

import aca.kernels.internal.Draws;
import aca.kernels.internal.Stream;

/**
 * A stretch of a domain's updates, drawn before any is applied: two tight loops are much faster
 * than one that does both. An entry holds the site's position in its high half, the first digit of
 * u in its low bits, and {@link #NOT_PLAIN}.
 */
public final class Batch {
  /** With a tile, this many entries stay in the first-level cache. */
  public static final int CAPACITY = 1024;

  /** Set where the site lies outside {@link Tile#plain}. */
  public static final long NOT_PLAIN = 1L << 31;

  /** Room for a last vector to run over. */
  private static final int SLACK = 64;

  final long[] entries = new long[CAPACITY + SLACK];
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
        entries[i] = Draws.digit(updates.word(firstIndex + i));
      }
    }
  }

  /** Makes one of the drawn updates a boundary update. */
  public void moveTo(int entry, int position, boolean plain) {
    entries[entry] = (long) position << 32 | (plain ? 0 : NOT_PLAIN) | Draws.digit(entries[entry]);
  }

  Stream stream() {
    return stream;
  }

  /** An entry's index in the stream. */
  int index(int entry) {
    return first + entry;
  }
}
