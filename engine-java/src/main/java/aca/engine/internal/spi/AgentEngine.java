package aca.engine.internal.spi;

import java.util.Map;

/** An engine for an {@link AgentModel}. What it exports is a picture, not its whole state. */
public interface AgentEngine extends Engine {
  /** Changes the parameters from now on, or throws an InputException if they cannot change. */
  void setParameters(Map<String, Double> parameters);

  /** Fills in the model's observables, in their order. Only rank 0's values are used. */
  void observe(double[] values);

  /** SHA-256 of the whole state, in hex. Only rank 0's answer is used. */
  String digest();
}
