package aca.events.internal.warp;

import aca.common.RunException;
import aca.common.Transport;
import aca.common.internal.Collectives;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries letters between workers, in the order sent: by a queue within a rank, and by the
 * transport between ranks. A letter's first long is its addressee.
 */
final class Post {
  private static final int TAG = 20;
  private static final long[] ABORT = {};

  /** A thread that sleeps is slow to wake, and often wakes on its sender's core. */
  private static final long PATIENCE_NANOS = 3_000_000;

  final int workers;

  /** Whether all workers are here, each with a core to itself. */
  final boolean ownCores;

  final AtomicLong messagesSent = new AtomicLong();
  final AtomicLong statesSent = new AtomicLong();
  final AtomicLong bytesSent = new AtomicLong();

  private final Transport transport;
  private final List<BlockingQueue<long[]>> inboxes;

  Post(Transport transport, int workers) {
    this.transport = transport;
    this.workers = workers;
    inboxes =
        Stream.<BlockingQueue<long[]>>generate(LinkedBlockingQueue::new).limit(workers).toList();
    ownCores = transport.size() == 1 && workers <= Runtime.getRuntime().availableProcessors();
  }

  boolean isHere(int worker) {
    return rankOf(worker) == transport.rank();
  }

  private int rankOf(int worker) {
    return (int) ((long) worker * transport.size() / workers);
  }

  void send(long[] letter) {
    int to = (int) letter[0];
    if (isHere(to)) {
      inboxes.get(to).add(letter);
    } else {
      messagesSent.incrementAndGet();
      bytesSent.addAndGet((long) Long.BYTES * letter.length);
      transport.send(rankOf(to), TAG, Collectives.toBytes(letter));
    }
  }

  long @Nullable [] poll(int worker) {
    long[] letter = inboxes.get(worker).poll();
    return letter == null ? null : opened(letter);
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding leaves the core to whoever else wants it.
  long[] take(int worker) {
    BlockingQueue<long[]> inbox = inboxes.get(worker);
    for (long start = System.nanoTime();
        ownCores && inbox.isEmpty() && System.nanoTime() - start < PATIENCE_NANOS; ) {
      Thread.yield();
    }
    try {
      return opened(inbox.take());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("interrupted while waiting for another worker", e);
    }
  }

  private static long[] opened(long[] letter) {
    if (letter.length == 0) {
      throw new RunException("another worker failed");
    }
    return letter;
  }

  /** Makes this rank's workers throw instead of waiting for one that is gone. */
  void abort() {
    inboxes.forEach(inbox -> inbox.add(ABORT));
  }

  /** Moves letters from the transport to the inboxes until {@link #stopDelivering}. */
  void deliver() {
    while (true) {
      long[] letter = Collectives.toLongs(transport.receive(TAG).data());
      if (letter.length == 0) {
        return;
      }
      inboxes.get((int) letter[0]).add(letter);
    }
  }

  void stopDelivering() {
    transport.send(transport.rank(), TAG, new byte[0]);
  }
}
