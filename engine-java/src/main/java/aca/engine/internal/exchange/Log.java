package aca.engine.internal.exchange;

import aca.engine.internal.plan.DomainPlan;

/**
 * The states that one domain's boundary updates have left behind in this slice, for its neighbours
 * to import. A slot is written once, so a reader needs only to know how far the log is filled.
 */
public final class Log {
  private byte[] states = new byte[0];
  private int size;
  private volatile int filled;

  /** Empties the log, and makes room for a slice. */
  public void reset(int slots) {
    if (slots > states.length) {
      states = new byte[DomainPlan.withRoom(slots)];
    }
    size = slots;
    filled = 0;
  }

  public byte[] states() {
    return states;
  }

  /** The slots of this slice. */
  public int size() {
    return size;
  }

  /** Slots below this may be read. In a ghost's log, only those that this rank imports are set. */
  public int filled() {
    return filled;
  }

  public void publish(int slots) {
    filled = slots;
  }
}
