package aca.engine.internal.run;

import aca.common.Transport;
import aca.common.internal.Collectives;

/**
 * The points, about a tenth of a second apart, at which a run looks up from its work: to show
 * progress, and to agree among ranks whether to stop. Each beat fixes the point of the next, so the
 * iterations between them cost no message.
 */
final class Pulse {
  private static final double INTERVAL_NANOS = 1e8;
  private static final double MOST_GROWTH = 4;

  /** A run that is meant to go on until it is stopped must soon look up too. */
  private static final double LONGEST_FIRST_STRIDE = 0x1p-4;

  /** What any rank has asked for. */
  record Verdict(boolean stop, boolean faulted) {}

  private final Transport transport;
  private final boolean continuous;
  private double stride;
  private double next;
  private long lastBeat = System.nanoTime();

  Pulse(Transport transport, boolean continuous, double start, double end) {
    this.transport = transport;
    this.continuous = continuous;
    stride = continuous ? Math.min((end - start) * 0x1p-24, LONGEST_FIRST_STRIDE) : 1;
    next = Math.max(start + stride, Math.nextUp(start));
  }

  double next() {
    return next;
  }

  Verdict beat(double point, boolean stop, boolean faulted) {
    long now = System.nanoTime();
    double wanted = stride * Math.min(MOST_GROWTH, INTERVAL_NANOS / (double) (now - lastBeat + 1));
    lastBeat = now;
    // Positive doubles are ordered as their bits are.
    long[] mine = {stop ? 1 : 0, faulted ? 1 : 0, Double.doubleToLongBits(wanted)};
    long[] all = Collectives.reduce(transport, mine, Math::max);
    stride = Double.longBitsToDouble(all[2]);
    next = Math.max(point + (continuous ? stride : Math.ceil(stride)), Math.nextUp(point));
    stride = continuous ? stride : Math.max(stride, 1);
    return new Verdict(all[0] != 0, all[1] != 0);
  }
}
