package aca.common.internal;

import aca.common.Transport;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongBinaryOperator;

/** Operations that all ranks of a job call together, in the same order. */
public final class Collectives {
  /** Kept for these operations: engines use lower tags. */
  public static final int TAG = Transport.TAGS - 1;

  private Collectives() {}

  /** Rank 0's data, on every rank. */
  public static byte[] broadcast(Transport transport, byte[] data) {
    if (transport.rank() != 0) {
      return transport.receive(0, TAG);
    }
    for (int to = 1; to < transport.size(); to++) {
      transport.send(to, TAG, data);
    }
    return data;
  }

  /** Every rank's data by rank on rank 0, and an empty list elsewhere. */
  public static List<byte[]> gather(Transport transport, byte[] data) {
    if (transport.rank() != 0) {
      transport.send(0, TAG, data);
      return List.of();
    }
    List<byte[]> all = new ArrayList<>(List.of(data));
    for (int from = 1; from < transport.size(); from++) {
      all.add(transport.receive(from, TAG));
    }
    return all;
  }

  /** The ranks' values combined element by element in rank order, on every rank. */
  public static long[] reduce(Transport transport, long[] values, LongBinaryOperator combine) {
    if (transport.size() == 1) {
      return values;
    }
    long[] total = values.clone();
    List<byte[]> parts = gather(transport, toBytes(values));
    for (int from = 1; from < parts.size(); from++) {
      long[] part = toLongs(parts.get(from));
      for (int i = 0; i < total.length; i++) {
        total[i] = combine.applyAsLong(total[i], part[i]);
      }
    }
    return toLongs(broadcast(transport, toBytes(total)));
  }

  public static long[] sum(Transport transport, long... values) {
    return reduce(transport, values, Long::sum);
  }

  /** Whether all ranks hold the same value. */
  public static boolean agree(Transport transport, long value) {
    long[] most = reduce(transport, new long[] {value, ~value}, Math::max);
    return most[0] == ~most[1];
  }

  public static void barrier(Transport transport) {
    sum(transport, 0);
  }

  public static byte[] toBytes(long... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * values.length);
    bytes.asLongBuffer().put(values);
    return bytes.array();
  }

  public static long[] toLongs(byte[] bytes) {
    long[] values = new long[bytes.length / Long.BYTES];
    ByteBuffer.wrap(bytes).asLongBuffer().get(values);
    return values;
  }
}
