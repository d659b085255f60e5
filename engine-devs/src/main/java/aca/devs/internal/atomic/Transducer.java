package aca.devs.internal.atomic;

import aca.common.InputException;
import aca.devs.AtomicModel;
import aca.devs.PortValue;
import aca.devs.Setup;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reports, once a period, the jobs solved in a unit of time and the mean number of unsolved jobs,
 * both since the start.
 */
final class Transducer implements AtomicModel {
  private static final long MINUTE = 60_000;

  private final Set<Double> unsolved = new HashSet<>();
  private final long period;
  private final long unit;
  private long clock;
  private long solved;

  /** The number of unsolved jobs, integrated over time. */
  private double load;

  Transducer(Setup setup) {
    period = span(setup, "frecuence");
    unit = span(setup, "timeUnit");
  }

  private static long span(Setup setup, String key) {
    long span = setup.word(key).isPresent() ? setup.time(key) : MINUTE;
    if (span == 0) {
      throw new InputException("'" + key + "' must be longer than zero");
    }
    return span;
  }

  @Override
  public List<String> inputPorts() {
    return List.of("arrived", "solved");
  }

  @Override
  public List<String> outputPorts() {
    return List.of("throughput", "cpuusage");
  }

  @Override
  public long timeAdvance() {
    return period - clock % period;
  }

  @Override
  public List<PortValue> output() {
    double now = (double) (clock + timeAdvance());
    return List.of(
        new PortValue("throughput", (double) solved * (double) unit / now),
        new PortValue("cpuusage", loadAfter(timeAdvance()) / now));
  }

  @Override
  public void internal() {
    pass(timeAdvance());
  }

  @Override
  public void external(long elapsed, List<PortValue> bag) {
    pass(elapsed);
    for (PortValue input : bag) {
      if (input.port().equals("arrived") && !unsolved.add(input.value())) {
        throw new InputException("job " + input.value() + " arrived twice");
      }
    }
    for (PortValue input : bag) {
      if (input.port().equals("solved")) {
        if (!unsolved.remove(input.value())) {
          throw new InputException("job " + input.value() + " is solved but never arrived");
        }
        solved++;
      }
    }
  }

  private double loadAfter(long elapsed) {
    return load + (double) elapsed * unsolved.size();
  }

  private void pass(long elapsed) {
    load = loadAfter(elapsed);
    clock += elapsed;
  }
}
