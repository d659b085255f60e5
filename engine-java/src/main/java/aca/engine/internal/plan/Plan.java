package aca.engine.internal.plan;

/** One slice of an iteration, for one rank's domains and those around them. */
public final class Plan {
  private final DomainPlan[] domains;
  private long iteration;
  private long afterStep;
  private long lastStep;

  Plan(DomainPlan[] domains) {
    this.domains = domains;
  }

  /** By a domain's number in the whole partition. */
  public DomainPlan of(int domain) {
    return domains[domain];
  }

  public long iteration() {
    return iteration;
  }

  /** The slice holds the steps after this one. */
  public long afterStep() {
    return afterStep;
  }

  public long lastStep() {
    return lastStep;
  }

  void cover(long ofIteration, long after, long last) {
    iteration = ofIteration;
    afterStep = after;
    lastStep = last;
  }
}
