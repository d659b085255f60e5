package aca.devs.internal.run;

/**
 * How a round ended in some parts: the paper's (done, t).
 *
 * @param next when they next have work
 * @param busiest the most transitions of any one part
 */
record Status(long next, long evaluations, long atomicTransitions, long busiest, Incident failure) {
  static Status of(Part part, long now) {
    Tally tally = part.tally;
    long all = tally.evaluations + tally.atomicTransitions;
    return new Status(
        part.next(now), tally.evaluations, tally.atomicTransitions, all, tally.failure);
  }

  long transitions() {
    return evaluations + atomicTransitions;
  }

  Status and(Status other) {
    return new Status(
        Math.min(next, other.next),
        evaluations + other.evaluations,
        atomicTransitions + other.atomicTransitions,
        Math.max(busiest, other.busiest),
        failure.orEarlier(other.failure));
  }
}
