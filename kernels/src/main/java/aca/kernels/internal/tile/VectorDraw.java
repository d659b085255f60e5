package aca.kernels.internal.tile;

import aca.kernels.internal.Draws;
import aca.kernels.internal.Stream;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Draws a batch in passes that the JIT compiler turns into vector instructions. It does so only for
 * a loop over longs with no branch, at most two multiplications and about twenty other operations.
 *
 * <p>Multiplying 32 random bits by one side of the box after another gives the coordinates of
 * {@link Draws#site} without dividing: each product's high half is a coordinate, and its low half
 * goes on to the next axis.
 */
final class VectorDraw implements InteriorDraw {
  private static final long LOW_HALF = 0xFFFFFFFFL;
  private static final long[] RAMP =
      LongStream.range(0, Batch.CAPACITY).map(i -> i * Stream.GAMMA).toArray();

  private final long[] rests = new long[Batch.CAPACITY];

  @Override
  public void fill(Interior interior, Stream stream, int firstIndex, int count, long[] entries) {
    Box bulk = interior.bulk();
    long origin = interior.origin();
    origin |= interior.depth() > 1 || bulk.spans(2, 0) ? 0 : Batch.OUTLYING;
    origin |= interior.height() > 1 || bulk.spans(1, 0) ? 0 : Batch.OUTLYING;
    begin(stream.start() + firstIndex * Stream.GAMMA, stream.salt(), origin, count, entries, rests);
    if (interior.depth() > 1) {
      step(
          interior.depth(), interior.plane(), bulk.low(2), bulk.high(2) - 1, count, entries, rests);
    }
    if (interior.height() > 1) {
      step(interior.height(), interior.row(), bulk.low(1), bulk.high(1) - 1, count, entries, rests);
    }
    end(
        interior.width(),
        interior.rejected(),
        bulk.low(0),
        bulk.high(0) - 1,
        count,
        entries,
        rests);
    // Comparing an array with itself is the one search that the JVM does a vector at a time.
    if (rests[0] != 0 || Arrays.mismatch(rests, 0, count - 1, rests, 1, count) >= 0) {
      for (int i = 0; i < count; i++) {
        if (rests[i] != 0) {
          entries[i] = ScalarDraw.entry(interior, stream, firstIndex + i);
        }
      }
    }
  }

  private static void begin(
      long counter, long salt, long origin, int count, long[] entries, long[] rests) {
    for (int i = 0; i < count; i++) {
      long word = Stream.mix(counter + RAMP[i], salt);
      entries[i] = (word & Draws.DIGIT_MASK) << 32 | origin;
      rests[i] = word >>> 32;
    }
  }

  private static void step(
      long size, long stride, long least, long greatest, int count, long[] entries, long[] rests) {
    for (int i = 0; i < count; i++) {
      long product = rests[i] * size;
      long coordinate = product >>> 32;
      entries[i] = entries[i] + coordinate * stride | outlying(coordinate, least, greatest);
      rests[i] = product & LOW_HALF;
    }
  }

  /** The step along x. It leaves a rest of 1 where the site must be drawn again, and else 0. */
  private static void end(
      long size,
      long rejected,
      long least,
      long greatest,
      int count,
      long[] entries,
      long[] rests) {
    for (int i = 0; i < count; i++) {
      long product = rests[i] * size;
      long coordinate = product >>> 32;
      entries[i] = entries[i] + coordinate | outlying(coordinate, least, greatest);
      rests[i] = (product & LOW_HALF) - rejected >>> 63;
    }
  }

  /** A difference of two ints has the flag's bit set just when it is negative. */
  private static long outlying(long coordinate, long least, long greatest) {
    return (coordinate - least | greatest - coordinate) & Batch.OUTLYING;
  }
}
