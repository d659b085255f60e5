package aca.engine.internal.cpu;

import aca.engine.internal.exchange.Exchange;
import aca.engine.internal.exchange.Log;
import aca.engine.internal.plan.DomainPlan;
import aca.engine.internal.plan.Shape;
import aca.kernels.internal.Stream;
import aca.kernels.internal.tile.Batch;
import aca.kernels.internal.tile.Interior;
import aca.kernels.internal.tile.Kernel;
import aca.kernels.internal.tile.Tile;
import aca.kernels.internal.tile.TileLayout;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Takes one domain through its plan, as far at a time as its neighbours' logs allow. */
final class DomainRunner {
  /** What one thread works with. */
  record Desk(Batch batch, long[] tallies) {}

  /**
   * What a boundary update logs.
   *
   * @param distances for each site of a cell, to the sites that it may write
   * @param most the slots that each update takes
   */
  record Writes(int[][] distances, int most) {}

  private final Tile tile;
  private final Interior interior;
  private final boolean allPlain;
  private final DomainPlan plan;
  private final Writes writes;
  private final Exchange exchange;
  private final Log log;
  private final AtomicBoolean taken = new AtomicBoolean();
  private Stream stream = new Stream(0, 0);
  private int index;
  private int update;
  private int imported;

  /** Imports below this are known to be ready. */
  private int ready;

  // Other threads read these without taking the domain, as a hint that it is not worth taking.
  private @Nullable Log awaited;
  private int awaitedSlot;
  private boolean finished;

  DomainRunner(Tile tile, DomainPlan plan, Writes writes, Exchange exchange, Log log) {
    this.tile = tile;
    this.plan = plan;
    this.writes = writes;
    this.exchange = exchange;
    this.log = log;
    interior = Interior.of(tile, plan.shape().interior());
    allPlain = tile.plain().cells() == tile.domain().cells();
  }

  Tile tile() {
    return tile;
  }

  /** Starts on the slice that the plan now holds. */
  void begin(Stream updates) {
    stream = updates;
    index = plan.firstIndex();
    update = 0;
    imported = 0;
    ready = 0;
    awaited = null;
    finished = false;
  }

  /** Takes the domain for this thread, unless another has it or it has nothing to do now. */
  boolean take() {
    Log source = awaited;
    if (finished || (source != null && source.filled() <= awaitedSlot) || taken.getAndSet(true)) {
      return false;
    }
    if (finished) {
      taken.set(false);
      return false;
    }
    return true;
  }

  /** Runs a taken domain until it must wait, gives it back, and says whether it has finished. */
  boolean advance(Kernel kernel, Desk desk) {
    for (int end = reachableIndex(); index < end; end = reachableIndex()) {
      runBatch(kernel, desk, Math.min(Batch.CAPACITY, end - index));
      log.publish(update * writes.most());
    }
    boolean done = index == plan.endIndex() && ready == plan.imports();
    if (done) {
      importBefore(update);
      finished = true;
    }
    taken.set(false);
    return done;
  }

  /** The index of the first update that lacks an import. */
  private int reachableIndex() {
    for (; ready < plan.imports(); ready++) {
      Log source = exchange.log(plan.importDomain(ready));
      if (source.filled() <= plan.importSlot(ready)) {
        awaited = source;
        awaitedSlot = plan.importSlot(ready);
        int blocked = plan.importBefore(ready);
        return blocked < plan.boundaryUpdates() ? plan.index(blocked) : plan.endIndex();
      }
    }
    return plan.endIndex();
  }

  private void runBatch(Kernel kernel, Desk desk, int count) {
    Batch batch = desk.batch();
    Shape shape = plan.shape();
    batch.draw(interior, stream, index, count);
    int done = 0;
    for (; update < plan.boundaryUpdates() && plan.index(update) < index + count; update++) {
      int entry = plan.index(update) - index;
      int position = shape.position(plan.site(update));
      batch.moveTo(entry, position, allPlain || isPlain(position));
      // The interior run before it touches nothing imported, so both go in one call.
      importBefore(update);
      kernel.apply(tile, batch, done, entry + 1, desk.tallies());
      logWrites(position);
      done = entry + 1;
    }
    kernel.apply(tile, batch, done, count, desk.tallies());
    index += count;
  }

  private boolean isPlain(int position) {
    TileLayout layout = tile.layout();
    return tile.plain().contains(layout.x(position), layout.y(position), layout.z(position));
  }

  private void importBefore(int boundaryUpdate) {
    for (; imported < ready && plan.importBefore(imported) == boundaryUpdate; imported++) {
      byte[] states = exchange.log(plan.importDomain(imported)).states();
      tile.set(plan.importPosition(imported), states[plan.importSlot(imported)] & 0xFF);
    }
  }

  private void logWrites(int position) {
    int[][] bySite = writes.distances();
    int[] distances = bySite[bySite.length == 1 ? 0 : position % bySite.length];
    byte[] states = log.states();
    for (int write = 0; write < distances.length; write++) {
      states[update * writes.most() + write] = (byte) tile.stored(position + distances[write]);
    }
  }
}
