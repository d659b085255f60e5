package aca.engine.internal.threads;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A team of threads, of which the caller is the first. A small lattice hands out work every few
 * hundred microseconds, too often for an executor service, so idle threads spin before they sleep.
 * One thread at a time may give it work.
 */
public final class Workers implements AutoCloseable {
  /** Work on one of many items. */
  public interface ItemTask {
    void run(int worker, int item);
  }

  private static final int SPINS = 200;
  private static final int YIELDS = 300;
  private static final long NAP_NANOS = 50_000;

  private final Thread[] helpers;
  private final AtomicInteger busy = new AtomicInteger();
  private final AtomicInteger round = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private volatile @Nullable IntConsumer task;
  private volatile boolean closed;

  public Workers(int count) {
    helpers = new Thread[count - 1];
    for (int i = 0; i < helpers.length; i++) {
      int worker = i + 1;
      helpers[i] = new Thread(() -> serve(worker), "aca-worker-" + worker);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  public int count() {
    return helpers.length + 1;
  }

  /** Runs a task once on each worker, and throws the first failure once all have ended. */
  public void run(IntConsumer onEach) {
    task = onEach;
    busy.set(helpers.length);
    round.incrementAndGet();
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
    attempt(onEach, 0);
    for (int waits = 0; busy.get() > 0; waits++) {
      pause(waits);
    }
    Throwable first = failure.getAndSet(null);
    if (first instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (first instanceof Error error) {
      throw error;
    }
  }

  /** Shares items out as workers come free. */
  public void forEach(int items, ItemTask onEach) {
    if (items <= 1 || helpers.length == 0) {
      for (int item = 0; item < items; item++) {
        onEach.run(0, item);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    run(
        worker -> {
          for (int item = next.getAndIncrement();
              item < items && !failed();
              item = next.getAndIncrement()) {
            onEach.run(worker, item);
          }
        });
  }

  /** Whether a worker has thrown. Tasks that wait for one another must then give up. */
  public boolean failed() {
    return failure.get() != null;
  }

  /** Waits a little, and the more politely the more often the caller has already waited. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding is what lets more threads than cores work.
  public static void pause(int waits) {
    if (waits < SPINS) {
      Thread.onSpinWait();
    } else if (waits < SPINS + YIELDS) {
      Thread.yield();
    } else {
      LockSupport.parkNanos(NAP_NANOS);
    }
  }

  private void serve(int worker) {
    for (int served = 0; ; served++) {
      for (int waits = 0; round.get() == served && !closed; waits++) {
        if (waits < SPINS + YIELDS) {
          pause(waits);
        } else {
          LockSupport.park();
        }
      }
      IntConsumer current = task;
      if (closed || current == null) {
        return;
      }
      attempt(current, worker);
      busy.decrementAndGet();
    }
  }

  private void attempt(IntConsumer current, int worker) {
    try {
      current.accept(worker);
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }
}
