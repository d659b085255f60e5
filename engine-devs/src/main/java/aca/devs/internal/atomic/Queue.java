package aca.devs.internal.atomic;

import aca.devs.AtomicModel;
import aca.devs.PortValue;
import aca.devs.Setup;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Passes on its oldest job after a preparation time, and the next once that one is done. */
final class Queue implements AtomicModel {
  private final Deque<Double> jobs = new ArrayDeque<>();
  private final long preparation;
  private long wait = PASSIVE;

  Queue(Setup setup) {
    preparation = setup.word("preparation").isPresent() ? setup.time("preparation") : 1;
  }

  @Override
  public List<String> inputPorts() {
    return List.of("in", "done");
  }

  @Override
  public List<String> outputPorts() {
    return List.of("out");
  }

  @Override
  public long timeAdvance() {
    return wait;
  }

  @Override
  public List<PortValue> output() {
    return List.of(new PortValue("out", jobs.getFirst()));
  }

  @Override
  public void internal() {
    wait = PASSIVE;
  }

  @Override
  public void external(long elapsed, List<PortValue> bag) {
    wait = wait == PASSIVE ? PASSIVE : wait - elapsed;
    for (PortValue input : bag) {
      if (input.port().equals("done")) {
        jobs.pollFirst();
        wait = jobs.isEmpty() ? PASSIVE : preparation;
      }
    }
    for (PortValue input : bag) {
      if (input.port().equals("in")) {
        wait = jobs.isEmpty() ? preparation : wait;
        jobs.addLast(input.value());
      }
    }
  }
}
