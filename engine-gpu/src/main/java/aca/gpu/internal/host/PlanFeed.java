package aca.gpu.internal.host;

import aca.engine.internal.plan.Plan;
import aca.engine.internal.plan.Planner;
import aca.engine.internal.threads.Workers;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Hands out slices that are ready for a device, and draws the next on host threads meanwhile. */
final class PlanFeed implements AutoCloseable {
  /** One of the two that take turns. Without ghosts, its phases are all worked out. */
  record Slice(Plan plan, PackedPlan packed, Phases phases) {}

  private record Order(long iteration, int slice, CompletableFuture<Slice> result) {}

  private final Planner planner;
  private final Workers workers;
  private final Slice[] slices = new Slice[2];
  private final ExecutorService drawer = Executors.newSingleThreadExecutor(PlanFeed::newThread);
  private @Nullable Order next;
  private int turn;

  PlanFeed(Planner planner, Workers workers, Domains domains, Tiles tiles, long seed) {
    this.planner = planner;
    this.workers = workers;
    for (int i = 0; i < slices.length; i++) {
      Plan plan = planner.newPlan();
      slices[i] = new Slice(plan, new PackedPlan(domains, tiles, seed), new Phases(domains, plan));
    }
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "aca-planner");
    thread.setDaemon(true);
    return thread;
  }

  /** A slice, which is the caller's until the next call. An iteration's are taken in order. */
  Slice take(long iteration, int slice) {
    Order order = next;
    if (order == null || order.iteration() != iteration || order.slice() != slice) {
      order = order(iteration, slice);
    }
    Slice taken = await(order);
    next = slice + 1 < planner.slices() ? order(iteration, slice + 1) : order(iteration + 1, 0);
    return taken;
  }

  private Order order(long iteration, int slice) {
    turn ^= 1;
    Slice into = slices[turn];
    return new Order(
        iteration,
        slice,
        CompletableFuture.supplyAsync(() -> draw(into, iteration, slice), drawer));
  }

  private Slice draw(Slice into, long iteration, int slice) {
    planner.draw(into.plan(), iteration, slice);
    into.packed().pack(into.plan(), workers);
    into.phases().begin();
    if (planner.ghosts().length == 0) {
      into.phases().advanceAll();
    }
    return into;
  }

  private static Slice await(Order order) {
    try {
      return order.result().join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Waits for the slice that nobody will take, since the workers are at it. */
  @Override
  public void close() {
    if (next != null) {
      next.result().exceptionally(failure -> slices[0]).join();
    }
    drawer.shutdown();
  }
}
