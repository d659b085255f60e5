package aca.bench.internal.work;

import aca.common.Transport;
import aca.common.internal.Collectives;
import java.util.Map;

/** Latency and bandwidth between two ranks. A case's updates are its number of small messages. */
record MessageWorkload(Case wanted, Transport transport) implements Workload {
  private static final int TAG = 2;
  private static final int SMALL = 64;
  private static final int LARGE = 1 << 20;
  private static final int SMALL_PER_LARGE = 100;

  @Override
  public Map<Reading, Double> turn() {
    int small = (int) wanted.updates();
    int large = Math.max(1, small / SMALL_PER_LARGE);
    return Map.of(
        Reading.LATENCY, nanos(small, 1, SMALL) / (2.0 * small),
        Reading.SEND, nanos(1, small, SMALL) / small,
        Reading.TRANSFER, nanos(1, large, LARGE) / ((double) large * LARGE));
  }

  /** In each round rank 0 sends its messages, and rank 1 answers with a small one. */
  private double nanos(int rounds, int messages, int bytes) {
    byte[] data = new byte[transport.rank() == 0 ? bytes : SMALL];
    Collectives.barrier(transport);
    long start = System.nanoTime();
    for (int round = 0; round < rounds; round++) {
      if (transport.rank() == 0) {
        for (int i = 0; i < messages; i++) {
          transport.send(1, TAG, data);
        }
        transport.receive(1, TAG);
      } else {
        for (int i = 0; i < messages; i++) {
          transport.receive(0, TAG);
        }
        transport.send(0, TAG, data);
      }
    }
    return (double) (System.nanoTime() - start);
  }
}
