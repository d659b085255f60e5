package aca.engine.internal.run;

import aca.engine.internal.state.StateSink;
import java.util.function.Consumer;

/** Looks at a run's lattice, to make snapshots and pictures. Only rank 0's is called. */
public interface Watcher {
  /**
   * The run about to be made.
   *
   * @param start 0, or the point from which it is resumed
   * @param fresh whether it replaces whatever the folder held
   */
  record Stage(double start, boolean fresh) {}

  /**
   * The lattice at one point.
   *
   * @param export streams the states to a sink; it may be called any number of times
   */
  record Frame(double iteration, double time, Consumer<StateSink> export) {}

  /** Called once the folder is ready. */
  default void start(Stage stage) {}

  /** The next point at which it wants the lattice; infinite for none. */
  default double next(double after) {
    return Double.POSITIVE_INFINITY;
  }

  /** Called at the start of a fresh run, and at each point that it has asked for. */
  default void look(Frame frame) {}

  /** Called about ten times a second with the point that the run has reached. */
  default void progress(double iteration) {}

  /** Called at the end, after the last checkpoint and before run.json is written. */
  default void finish(Frame frame) {}
}
