package aca.kernels.internal.tile;

import aca.kernels.internal.Draws;
import aca.kernels.internal.Stream;

/** Draws a batch one entry at a time. */
final class ScalarDraw implements InteriorDraw {
  private static final long LOW_HALF = 0xFFFFFFFFL;

  @Override
  public void fill(Interior interior, Stream stream, int firstIndex, int count, long[] entries) {
    long counter = stream.start() + firstIndex * Stream.GAMMA;
    for (int i = 0; i < count; i++, counter += Stream.GAMMA) {
      long word = Stream.mix(counter, stream.salt());
      // Multiplying by one side after another gives the digits of Draws.site without dividing.
      long z = (word >>> 32) * interior.depth();
      long y = (z & LOW_HALF) * interior.height();
      long x = (y & LOW_HALF) * interior.width();
      entries[i] =
          (x & LOW_HALF) < interior.rejected()
              ? drawAgain(interior, stream, firstIndex + i)
              : interior.entry((int) (x >>> 32), (int) (y >>> 32), (int) (z >>> 32), word);
    }
  }

  static long drawAgain(Interior interior, Stream stream, int index) {
    int site = Draws.site(stream, index, interior.sites());
    int line = site / interior.width();
    return interior.entry(
        site % interior.width(),
        line % interior.height(),
        line / interior.height(),
        stream.word(index));
  }
}
