package aca.events.internal;

import aca.events.EventModel;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The plain twin: one list of events, run in order. It defines the history. */
public final class SequentialEngine implements Engine {
  private final Region region;
  private final long[] counts;
  private final Event event;
  private final @Nullable Consumer<Footprint> trace;
  private final LongList written = new LongList();

  public SequentialEngine(
      Grid grid, EventModel model, long seed, @Nullable Consumer<Footprint> trace) {
    this.trace = trace;
    region = Region.whole(grid, model);
    counts = new long[Counts.MODEL + model.counters()];
    event = new Event(region, seed, counts, trace == null ? null : written::add);
  }

  @Override
  public List<Region> regions() {
    return List.of(region);
  }

  @Override
  public @Nullable Failure start(EventModel model, double time) {
    return event.start(model, time);
  }

  @Override
  public @Nullable Failure advanceTo(EventModel model, double time) {
    long end = Key.bits(time);
    Agenda clocks = region.clocks;
    for (long now = clocks.firstTime(); now <= end; now = clocks.firstTime()) {
      int site = clocks.firstSlot();
      String failure = event.fire(model, site, now, false);
      if (failure != null) {
        return new Failure(new Key(now, site), failure);
      }
      if (trace != null) {
        trace.accept(Footprint.of(region.grid, new Key(now, site), event.reads, written.toArray()));
        written.clear();
      }
    }
    return null;
  }

  @Override
  public long[] counts() {
    return counts.clone();
  }
}
