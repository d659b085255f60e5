package aca.sync.internal;

import aca.common.RunException;
import aca.common.Transport;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Numbered queues, each with one writer and one reader, on the same rank or on two. */
public final class Mailboxes {
  /** The bytes that a message must leave free at its start. */
  public static final int HEADER = Integer.BYTES;

  // A phase may be shorter than it takes to wake a thread, so a reader looks a while before it
  // sleeps.
  private static final int LOOKS = 2000;

  private final Transport transport;
  private final int tag;
  private final Map<Integer, Queue<byte[]>> boxes = new ConcurrentHashMap<>();
  private final AtomicInteger sleepers = new AtomicInteger();
  private final boolean[] beingRead;

  public Mailboxes(Transport transport, int tag) {
    this.transport = transport;
    this.tag = tag;
    this.beingRead = new boolean[transport.size()];
  }

  /** Sends without waiting. */
  public void post(int toRank, int box, byte[] message) {
    ByteBuffer.wrap(message).putInt(box);
    if (toRank != transport.rank()) {
      transport.send(toRank, tag, message);
      return;
    }
    queue(box).add(message);
    if (sleepers.get() > 0) {
      synchronized (this) {
        notifyAll();
      }
    }
  }

  /** Waits for a box's next message, and returns it positioned after the header. */
  public ByteBuffer take(int fromRank, int box) {
    Queue<byte[]> queue = queue(box);
    boolean local = fromRank == transport.rank();
    for (int look = 0; local && look < LOOKS && queue.isEmpty(); look++) {
      Thread.onSpinWait();
    }
    while (queue.isEmpty() && mustRead(queue, fromRank)) {
      try {
        byte[] message = transport.receive(fromRank, tag);
        queue(ByteBuffer.wrap(message).getInt()).add(message);
      } finally {
        stopReading(fromRank);
      }
    }
    return ByteBuffer.wrap(queue.remove()).position(HEADER);
  }

  /**
   * Sleeps until the queue has a message, or it is this thread's turn to sort what comes from the
   * rank. Only a thread that still lacks its message reads, so none is left waiting for nothing.
   */
  private synchronized boolean mustRead(Queue<byte[]> queue, int rank) {
    sleepers.incrementAndGet();
    try {
      while (queue.isEmpty()) {
        if (rank != transport.rank() && !beingRead[rank]) {
          beingRead[rank] = true;
          return true;
        }
        wait();
      }
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("interrupted while waiting for a neighbour", e);
    } finally {
      sleepers.decrementAndGet();
    }
  }

  private synchronized void stopReading(int rank) {
    beingRead[rank] = false;
    notifyAll();
  }

  private Queue<byte[]> queue(int box) {
    return boxes.computeIfAbsent(box, unused -> new ConcurrentLinkedQueue<>());
  }
}
