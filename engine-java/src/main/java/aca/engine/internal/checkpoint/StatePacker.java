package aca.engine.internal.checkpoint;

import aca.engine.internal.state.StateSink;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Packs states at 1, 2, 4 or 8 bits each, the first in a byte's lowest bits. */
final class StatePacker implements StateSink {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int CHUNK = 1 << 16;

  private final OutputStream out;
  private final int bits;
  private final byte[] waiting = new byte[CHUNK];
  private final byte[] packed = new byte[CHUNK];
  private int count;
  private @Nullable IOException failure;

  StatePacker(OutputStream out, int bits) {
    this.out = out;
    this.bits = bits;
  }

  static int bitsFor(int states) {
    return states <= 2 ? 1 : states <= 4 ? 2 : states <= 16 ? 4 : 8;
  }

  static long bytesFor(long sites, int bits) {
    return (sites * bits + 7) / 8;
  }

  @Override
  public void accept(byte[] states, int length) {
    for (int from = 0; from < length; ) {
      int taken = Math.min(length - from, CHUNK - count);
      System.arraycopy(states, from, waiting, count, taken);
      from += taken;
      count += taken;
      if (count == CHUNK) {
        drain();
      }
    }
  }

  /** Writes the last states, or throws the first failure to write. */
  void finish() throws IOException {
    for (int i = count; i % 8 != 0; i++) {
      waiting[i] = 0;
    }
    drain();
    if (failure != null) {
      throw failure;
    }
  }

  private void drain() {
    try {
      if (failure == null) {
        out.write(bits == 8 ? waiting : squeeze(), 0, (int) bytesFor(count, bits));
      }
    } catch (IOException e) {
      failure = e;
    }
    count = 0;
  }

  /** Eight states at a time: each step joins neighbouring fields of a long into one. */
  private byte[] squeeze() {
    long pairs = ((1L << 2 * bits) - 1) * 0x0001000100010001L;
    long fours = ((1L << 4 * bits) - 1) * 0x0000000100000001L;
    for (int from = 0, to = 0; from < count; from += 8, to += bits) {
      long word = (long) LONGS.get(waiting, from);
      word = (word | word >>> 8 - bits) & pairs;
      word = (word | word >>> 16 - 2 * bits) & fours;
      // The bytes above the packed ones are overwritten by the next round.
      LONGS.set(packed, to, word | word >>> 32 - 4 * bits);
    }
    return packed;
  }
}
