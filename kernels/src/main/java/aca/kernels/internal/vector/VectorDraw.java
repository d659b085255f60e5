package aca.kernels.internal.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import aca.kernels.internal.Draws;
import aca.kernels.internal.Stream;
import aca.kernels.internal.tile.Batch;
import aca.kernels.internal.tile.Box;
import aca.kernels.internal.tile.Interior;
import aca.kernels.internal.tile.InteriorDraw;
import java.util.stream.LongStream;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Draws a batch a vector at a time. It takes several short passes, and shares no helper that takes
 * or returns a vector: where the compiler gives up inlining, vectors become heap objects.
 */
public final class VectorDraw implements InteriorDraw {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final int FEWEST_LANES = 4;
  private static final long LOW_HALF = 0xFFFFFFFFL;
  private static final long[] RAMP =
      LongStream.range(0, LONGS.length()).map(lane -> lane * Stream.GAMMA).toArray();

  private final InteriorDraw scalar = InteriorDraw.scalar();

  public VectorDraw() {
    if (LONGS.length() < FEWEST_LANES) {
      throw new UnsupportedOperationException("vectors this short are no faster than scalars");
    }
  }

  @Override
  public void fill(Interior interior, Stream stream, int firstIndex, int count, long[] entries) {
    words(stream.start() + firstIndex * Stream.GAMMA, stream.salt(), count, entries);
    if (!interior.allPlain()) {
      flag(interior, count, entries);
    }
    if (place(interior, interior.allPlain() ? 0 : Batch.NOT_PLAIN, count, entries) < 0) {
      scalar.fill(interior, stream, firstIndex, count, entries);
    }
  }

  private static void words(long counter, long salt, int count, long[] entries) {
    LongVector counters = LongVector.fromArray(LONGS, RAMP, 0).add(counter);
    for (int i = 0; i < count; i += LONGS.length()) {
      LongVector z = counters.lanewise(XOR, counters.lanewise(LSHR, 30)).mul(Stream.FIRST_FACTOR);
      z = z.lanewise(XOR, z.lanewise(LSHR, 27)).lanewise(XOR, salt).mul(Stream.SECOND_FACTOR);
      z.lanewise(XOR, z.lanewise(LSHR, 31)).intoArray(entries, i);
      counters = counters.add(LONGS.length() * Stream.GAMMA);
    }
  }

  /** Replaces a spare bit of each word with its site's {@link Batch#NOT_PLAIN}. */
  private static void flag(Interior interior, int count, long[] entries) {
    Box plain = interior.plain();
    for (int i = 0; i < count; i += LONGS.length()) {
      LongVector.fromArray(LONGS, entries, i).and(~Batch.NOT_PLAIN).intoArray(entries, i);
    }
    long slower = 1;
    for (int axis = 2; axis >= 0; axis--) {
      long size = axis == 0 ? interior.width() : axis == 1 ? interior.height() : interior.depth();
      if (plain.low(axis) > 0 || plain.high(axis) < size) {
        flagAxis(slower, size, plain.low(axis), plain.high(axis) - 1, count, entries);
      }
      slower *= size;
    }
  }

  private static void flagAxis(
      long slower, long size, long least, long greatest, int count, long[] entries) {
    for (int i = 0; i < count; i += LONGS.length()) {
      LongVector word = LongVector.fromArray(LONGS, entries, i);
      LongVector at =
          word.lanewise(LSHR, 32).mul(slower).and(LOW_HALF).mul(size).lanewise(LSHR, 32);
      LongVector outside = at.sub(least).or(LongVector.broadcast(LONGS, greatest).sub(at));
      word.or(outside.and(Batch.NOT_PLAIN)).intoArray(entries, i);
    }
  }

  /** Turns words into entries. The result is negative if any site must be drawn again. */
  private static long place(Interior interior, long flags, int count, long[] entries) {
    long depth = interior.depth();
    long lines = depth * interior.height();
    long sites = interior.sites();
    // A position is the site's number plus the gaps after the lines and planes before it.
    long afterLine = (long) interior.row() - interior.width();
    long afterPlane = interior.plane() - (long) interior.row() * interior.height();
    long origin = interior.origin();
    long rejected = interior.rejected();
    long kept = flags | Draws.DIGIT_MASK;
    LongVector again = LongVector.zero(LONGS);
    for (int i = 0; i < count; i += LONGS.length()) {
      LongVector word = LongVector.fromArray(LONGS, entries, i);
      LongVector high = word.lanewise(LSHR, 32);
      LongVector site = high.mul(sites);
      again = again.or(site.and(LOW_HALF).sub(rejected));
      site.lanewise(LSHR, 32)
          .add(high.mul(lines).lanewise(LSHR, 32).mul(afterLine))
          .add(high.mul(depth).lanewise(LSHR, 32).mul(afterPlane))
          .add(origin)
          .lanewise(LSHL, 32)
          .or(word.and(kept))
          .intoArray(entries, i);
    }
    return again.reduceLanes(OR);
  }
}
