package aca.cli.internal;

import aca.common.Transport;
import aca.common.internal.Collectives;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Turns SIGINT and SIGTERM into a wish to stop, and keeps the JVM alive until it has been met. */
final class StopSignal implements BooleanSupplier {
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private final Thread hook = new Thread(this::awaitEnd, "aca-signal");
  private volatile boolean raised;

  /** Until this is called, a signal ends the process at once. */
  void arm() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void awaitEnd() {
    raised = true;
    // Otherwise the status would be the signal's, even for a job that was able to finish.
    Runtime.getRuntime().halt(status.join());
  }

  @Override
  public boolean getAsBoolean() {
    return raised;
  }

  /** Names the rank that stopped a job, unless all were told to. All ranks call this together. */
  String culprit(Transport ranks) {
    long[] last = Collectives.reduce(ranks, new long[] {raised ? ranks.rank() : -1}, Math::max);
    boolean all = Collectives.agree(ranks, raised ? 1 : 0);
    return all ? "" : "rank " + last[0] + " got a signal: ";
  }

  /** Says that all is saved and printed. After a signal, the process ends with this status. */
  void release(int exitStatus) {
    status.complete(exitStatus);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      raised = true;
    }
  }
}
