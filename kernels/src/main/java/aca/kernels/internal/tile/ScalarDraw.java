package aca.kernels.internal.tile;

import aca.kernels.internal.Draws;
import aca.kernels.internal.Stream;

/** Draws a batch one entry at a time, straight from {@link Draws}: the plain twin. */
final class ScalarDraw implements InteriorDraw {
  @Override
  public void fill(Interior interior, Stream stream, int firstIndex, int count, long[] entries) {
    for (int i = 0; i < count; i++) {
      entries[i] = entry(interior, stream, firstIndex + i);
    }
  }

  static long entry(Interior interior, Stream stream, int index) {
    int site = Draws.site(stream, index, interior.sites());
    int line = site / interior.width();
    return interior.entry(
        site % interior.width(),
        line % interior.height(),
        line / interior.height(),
        stream.word(index));
  }
}
