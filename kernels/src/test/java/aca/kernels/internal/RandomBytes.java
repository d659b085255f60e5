package aca.kernels.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Writes update streams to standard output until it closes, for a test battery. The argument is how
 * many domains' streams to interleave; 1 gives one stream without end.
 */
final class RandomBytes {
  /** About a default domain's updates in an iteration. */
  private static final int WORDS_PER_ITERATION = 1 << 17;

  private RandomBytes() {}

  public static void main(String[] args) throws IOException {
    Stream[] streams = new Stream[Integer.parseInt(args[0])];
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new FileOutputStream(FileDescriptor.out)) {
      for (long iteration = 0; ; iteration++) {
        long now = iteration;
        Arrays.setAll(streams, domain -> Stream.of(1, Purpose.UPDATES, now, domain));
        for (long index = 0; streams.length == 1 || index < WORDS_PER_ITERATION; index++) {
          for (Stream stream : streams) {
            if (!buffer.putLong(stream.word(index)).hasRemaining()) {
              out.write(buffer.array());
              buffer.clear();
            }
          }
        }
      }
    }
  }
}
