package aca.engine.internal.run;

import aca.engine.internal.spi.EngineProvider;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model before it has a lattice or its parameters' values. */
interface Template {
  /** The model's file; null for an agent model. */
  @Nullable String text();

  /** Its defaults. */
  Map<String, Double> parameters();

  /** The method that it runs by when none is named. */
  String method();

  /**
   * Checks the lattice and the parameters.
   *
   * @param values those that were set, with each schedule's first
   * @param resumed whether the first state comes from a checkpoint
   */
  Subject subject(
      Trajectory trajectory, Map<String, Double> values, EngineProvider method, boolean resumed);
}
