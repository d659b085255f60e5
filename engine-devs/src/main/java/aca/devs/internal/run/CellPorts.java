package aca.devs.internal.run;

import aca.devs.PortValue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** The input ports of one cell. Rules answer one input a round; the rest of a bag waits here. */
final class CellPorts {
  private final Map<String, Double> lastValues = new HashMap<>();
  private final Deque<PortValue> waiting = new ArrayDeque<>();
  private String fired = "";

  void declare(String port) {
    lastValues.put(port, Double.NaN);
  }

  void receive(String port, double value) {
    lastValues.put(port, value);
    waiting.add(new PortValue(port, value));
  }

  boolean isWaiting() {
    return !waiting.isEmpty();
  }

  PortValue take() {
    PortValue input = waiting.remove();
    lastValues.put(input.port(), input.value());
    fired = input.port();
    return input;
  }

  boolean has(String port) {
    return port.equals("thisport") || lastValues.containsKey(port);
  }

  double value(String port) {
    return lastValues.getOrDefault(port.equals("thisport") ? fired : port, Double.NaN);
  }
}
