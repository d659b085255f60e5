package aca.engine.internal.serial;

import aca.engine.internal.plan.DomainPlan;
import aca.kernels.internal.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A domain's next update, and its place in the order of the whole lattice: by step, then by domain.
 *
 * <p>The plan gives interior updates no steps, as they commute with all other domains' updates.
 * They go just before the next boundary update; or for a trace, at random within their gap, so that
 * the trace shows an order that one random-sequential loop could have drawn.
 */
final class Turn implements Comparable<Turn> {
  private final int domain;
  private final DomainPlan plan;
  private final long lastStep;
  private final @Nullable Stream scatter;
  private int index;
  private int boundaryUpdate;
  private double step;

  Turn(int domain, DomainPlan plan, long lastStep, @Nullable Stream scatter) {
    this.domain = domain;
    this.plan = plan;
    this.lastStep = lastStep;
    this.scatter = scatter;
    place();
  }

  int domain() {
    return domain;
  }

  DomainPlan plan() {
    return plan;
  }

  int index() {
    return index;
  }

  boolean isOver() {
    return index == plan.endIndex();
  }

  /** The update's site by its number in the boundary, or -1 if it is interior. */
  int boundarySite() {
    return isBoundary() ? plan.site(boundaryUpdate) : -1;
  }

  private boolean isBoundary() {
    return boundaryUpdate < plan.boundaryUpdates() && plan.index(boundaryUpdate) == index;
  }

  void next() {
    boundaryUpdate += isBoundary() ? 1 : 0;
    index++;
    place();
  }

  private void place() {
    boolean lastGap = boundaryUpdate == plan.boundaryUpdates();
    double gapEnd = lastGap ? lastStep + 1 : plan.step(boundaryUpdate);
    int left = (lastGap ? plan.endIndex() : plan.index(boundaryUpdate)) - index;
    if (scatter == null || left == 0) {
      step = gapEnd;
    } else {
      // The least of so many uniform draws in what remains of the gap.
      step = gapEnd - (gapEnd - step) * StrictMath.pow(scatter.uniform(index), 1.0 / left);
    }
  }

  @Override
  public int compareTo(Turn other) {
    int byStep = Double.compare(step, other.step);
    return byStep != 0 ? byStep : Integer.compare(domain, other.domain);
  }
}
