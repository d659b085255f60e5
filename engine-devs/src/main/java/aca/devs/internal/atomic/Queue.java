package aca.devs.internal.atomic;

import aca.devs.AtomicModel;
import aca.devs.PortValue;
import aca.devs.Setup;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Passes on its oldest job after a preparation time, and the next once that one is done. A value
 * other than 0 on {@code stop} halts the preparation until a 0 arrives there.
 */
final class Queue implements AtomicModel {
  private final Deque<Double> jobs = new ArrayDeque<>();
  private final long preparation;
  private long wait = PASSIVE;
  private boolean stopped;

  Queue(Setup setup) {
    preparation = setup.word("preparation").isPresent() ? setup.time("preparation") : 1;
  }

  @Override
  public List<String> inputPorts() {
    return List.of("in", "done", "stop");
  }

  @Override
  public List<String> outputPorts() {
    return List.of("out");
  }

  @Override
  public long timeAdvance() {
    return stopped ? PASSIVE : wait;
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
    wait = wait == PASSIVE || stopped ? wait : wait - elapsed;
    for (PortValue input : bag) {
      if (input.port().equals("done")) {
        jobs.pollFirst();
        wait = jobs.isEmpty() ? PASSIVE : preparation;
      } else if (input.port().equals("stop")) {
        stopped = input.value() != 0;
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
