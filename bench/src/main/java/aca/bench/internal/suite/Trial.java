package aca.bench.internal.suite;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One JMH method with one value for each of its parameters. The benchmark's annotations give its
 * mode and unit; forks and iterations come from here.
 */
public record Trial(
    String benchmark,
    Map<String, String> parameters,
    Iterations warmUp,
    Iterations measurement,
    boolean yardstick) {

  /** A single-shot benchmark ignores the seconds. */
  public record Iterations(int count, double seconds) {}

  public static Trial of(Class<?> benchmarks, String method) {
    return new Trial(
        benchmarks.getName() + "." + method,
        Map.of(),
        new Iterations(3, 1),
        new Iterations(5, 0.5),
        false);
  }

  public Trial with(String parameter, Object value) {
    Map<String, String> more = new LinkedHashMap<>(parameters);
    more.put(parameter, value.toString());
    return new Trial(benchmark, more, warmUp, measurement, yardstick);
  }

  public Trial warmUp(int count, double seconds) {
    return new Trial(benchmark, parameters, new Iterations(count, seconds), measurement, yardstick);
  }

  /** An error needs at least two iterations. */
  public Trial measure(int count, double seconds) {
    return new Trial(benchmark, parameters, warmUp, new Iterations(count, seconds), yardstick);
  }

  /** Runs the in-cache loop briefly after each measured iteration. */
  public Trial besideYardstick() {
    return new Trial(benchmark, parameters, warmUp, measurement, true);
  }
}
