package aca.engine.internal.run;

import aca.engine.Simulation;
import aca.engine.internal.spi.AgentModel;
import java.nio.file.Path;

/** Runs of agent models that are not built in. */
public final class Simulations {
  private Simulations() {}

  public static Simulation of(AgentModel model) {
    return SimulationBuilder.of(model);
  }

  /** A checkpoint cannot hold code, so the model is given again. */
  public static Simulation resume(AgentModel model, Path folder) {
    return SimulationBuilder.resume(folder, model);
  }
}
