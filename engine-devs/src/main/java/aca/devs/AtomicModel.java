package aca.devs;

import java.util.List;

/**
 * An atomic model of Parallel DEVS. Times are whole milliseconds.
 *
 * <p>One thread at a time calls an instance. A run is the same on any number of threads and ranks
 * as long as instances share no state and take their random numbers from {@link Setup#uniform}.
 * Throw {@link aca.common.InputException} to stop the run over an input that makes no sense.
 */
public interface AtomicModel {
  /** The time advance of a model that waits for input. */
  long PASSIVE = Long.MAX_VALUE;

  /** Names in lower case. */
  List<String> inputPorts();

  /** Names in lower case. */
  List<String> outputPorts();

  /** The time from the last transition, or from the start, to the next internal transition. */
  long timeAdvance();

  /** What the model emits just before an internal or confluent transition. */
  List<PortValue> output();

  /** The time advance has run out, and no input came. */
  void internal();

  /**
   * Input came before the time advance ran out.
   *
   * @param elapsed the time since the last transition
   * @param bag all inputs of this round, in an order that does not depend on threads or ranks
   */
  void external(long elapsed, List<PortValue> bag);

  /** Input came just as the time advance ran out. */
  default void confluent(List<PortValue> bag) {
    internal();
    external(0, bag);
  }
}
