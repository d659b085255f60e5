package aca.sync.internal;

import aca.common.RunException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Runs tasks that wait for each other, so that one's failure stops the rest. */
public final class Workers {
  private Workers() {}

  /** Gives each item a thread, and returns when all have ended. Throws the first failure. */
  public static <T> void forEach(List<T> items, Consumer<T> task) {
    if (items.size() <= 1) {
      items.forEach(task);
      return;
    }
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Thread[] threads = new Thread[items.size()];
    Consumer<Throwable> fail =
        cause -> {
          if (failure.compareAndSet(null, cause)) {
            List.of(threads).forEach(Thread::interrupt);
          }
        };
    for (int i = 0; i < threads.length; i++) {
      T item = items.get(i);
      Runnable body =
          () -> {
            // An interrupt sent before the thread started may have been lost.
            if (failure.get() == null) {
              task.accept(item);
            }
          };
      threads[i] = new Thread(body, "aca-sync-" + i);
      threads[i].setDaemon(true);
      threads[i].setUncaughtExceptionHandler((thread, cause) -> fail.accept(cause));
    }
    try {
      List.of(threads).forEach(Thread::start);
    } catch (OutOfMemoryError e) {
      fail.accept(e);
    }
    join(threads, fail);
    if (failure.get() instanceof Error error) {
      throw error;
    } else if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    } else if (failure.get() != null) {
      throw new RunException("a worker failed: " + failure.get(), failure.get());
    }
  }

  /** Lets a long loop end when another task has failed. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new RunException("interrupted");
    }
  }

  private static void join(Thread[] threads, Consumer<Throwable> fail) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          fail.accept(new RunException("interrupted", e));
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
