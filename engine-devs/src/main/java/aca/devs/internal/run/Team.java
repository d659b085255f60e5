package aca.devs.internal.run;

import aca.common.RunException;
import java.util.concurrent.Phaser;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A thread for each part of a rank, the caller being the first. A step too small to be worth waking
 * the others is done by the caller alone, part by part, with the same result.
 */
final class Team implements AutoCloseable {
  /** A few times what it costs to wake a thread and wait for it. */
  private static final double WORTH_SHARING_NANOS = 100_000;

  /** A step that is taken again and again, and what an item of it has lately cost. */
  static final class Step {
    private final IntConsumer task;
    private double nanosPerItem;

    Step(IntConsumer task) {
      this.task = task;
    }
  }

  private final int size;
  private final boolean always;
  private final Phaser phaser;
  private final long[] busyNanos;
  private IntConsumer task = part -> {};
  private volatile @Nullable Throwable failure;

  Team(int size, boolean always) {
    this.size = size;
    this.always = always;
    phaser = new Phaser(size);
    busyNanos = new long[size];
    for (int part = 1; part < size; part++) {
      int own = part;
      Thread thread = new Thread(() -> serve(own), "aca-devs-" + part);
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Takes the step on every part, and returns when all are done. */
  void run(Step step, long items) {
    if (size == 1) {
      step.task.accept(0);
      return;
    }
    task = step.task;
    if (always || step.nanosPerItem * (double) items > WORTH_SHARING_NANOS) {
      phaser.arriveAndAwaitAdvance();
      work(0);
      phaser.arriveAndAwaitAdvance();
    } else {
      for (int part = 0; part < size; part++) {
        work(part);
      }
    }
    Throwable thrown = failure;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw thrown instanceof RuntimeException e ? e : new RunException(thrown.toString(), thrown);
    }
    double nanos = 0;
    for (long busy : busyNanos) {
      nanos += (double) busy;
    }
    step.nanosPerItem += (nanos / (double) Math.max(1, items) - step.nanosPerItem) / 4;
  }

  private void serve(int part) {
    while (phaser.arriveAndAwaitAdvance() >= 0) {
      work(part);
      phaser.arriveAndAwaitAdvance();
    }
  }

  private void work(int part) {
    long start = System.nanoTime();
    try {
      task.accept(part);
    } catch (Throwable e) {
      failure = e;
    }
    busyNanos[part] = System.nanoTime() - start;
  }

  @Override
  public void close() {
    phaser.forceTermination();
  }
}
