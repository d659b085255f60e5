package aca.engine.internal.run;

import aca.common.Transport;
import aca.common.internal.Collectives;
import aca.engine.internal.run.Watcher.Frame;
import aca.engine.internal.spi.Engine;
import aca.engine.internal.state.StateSink;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Serves a run's watchers. They live on rank 0, and the other ranks export when it tells them. */
final class Lookouts {
  private static final double EXPORT = -1;

  private final List<Watcher> watchers;
  private final Transport transport;
  private final Engine engine;
  private final Clock clock;
  private final double[] wanted;
  private double next;

  Lookouts(List<Watcher> watchers, Transport transport, Engine engine, Clock clock) {
    this.watchers = transport.rank() == 0 ? watchers : List.of();
    this.transport = transport;
    this.engine = engine;
    this.clock = clock;
    wanted = new double[this.watchers.size()];
  }

  /** The next point at which {@link #look} must be called. */
  double next() {
    return next;
  }

  void start(Watcher.Stage stage) {
    for (int i = 0; i < wanted.length; i++) {
      watchers.get(i).start(stage);
      wanted[i] = stage.fresh() ? 0 : watchers.get(i).next(stage.start());
    }
    look(stage.start());
  }

  void look(double point) {
    lead(
        point,
        frame -> {
          for (int i = 0; i < wanted.length; i++) {
            if (wanted[i] <= point) {
              watchers.get(i).look(frame);
              double asked = Math.max(watchers.get(i).next(point), Math.nextUp(point));
              wanted[i] = clock.continuous() ? asked : Math.ceil(asked);
            }
          }
        });
  }

  void progress(double point) {
    watchers.forEach(watcher -> watcher.progress(point));
  }

  void finish(double point) {
    lead(point, frame -> watchers.forEach(watcher -> watcher.finish(frame)));
  }

  /** Does something with the lattice on rank 0. All ranks call this together. */
  void lead(double point, Consumer<Frame> work) {
    if (transport.rank() == 0) {
      work.accept(new Frame(point, clock.time(point), this::export));
      next = announce(Arrays.stream(wanted).min().orElse(Double.POSITIVE_INFINITY));
      return;
    }
    for (next = announce(0); next == EXPORT; next = announce(0)) {
      engine.export((states, length) -> {});
    }
  }

  private void export(StateSink sink) {
    announce(EXPORT);
    engine.export(sink);
  }

  private double announce(double value) {
    byte[] word = Collectives.toBytes(Double.doubleToLongBits(value));
    return Double.longBitsToDouble(Collectives.toLongs(Collectives.broadcast(transport, word))[0]);
  }
}
