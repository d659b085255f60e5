package aca.engine.internal.scan;

import aca.engine.Estimate;
import java.util.Arrays;
import java.util.List;

/** A point with the results of its runs. What the point lacks is NaN. */
public final class Row {
  private static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN, Double.NaN);

  private final Point point;
  private final List<Replica> replicas;

  Row(Point point, List<Replica> replicas) {
    this.point = point;
    this.replicas = replicas;
  }

  public Point point() {
    return point;
  }

  List<Replica> replicas() {
    return replicas;
  }

  /** The average of the replicas' means. */
  public double value(String name) {
    return average(means(name));
  }

  /** The standard error between replicas; with one, its own. */
  public double error(String name) {
    double[] means = means(name);
    if (means.length == 1) {
      return mean(replicas.get(0), name).error();
    }
    double average = average(means);
    double squares = Arrays.stream(means).map(each -> (each - average) * (each - average)).sum();
    return Math.sqrt(squares / (means.length - 1) / means.length);
  }

  /** The average of the replicas' last values. */
  public double last(String name) {
    return average(
        replicas.stream()
            .mapToDouble(run -> run.finals().getOrDefault(name, Double.NaN))
            .toArray());
  }

  static Estimate mean(Replica replica, String name) {
    return replica.means().getOrDefault(name, UNKNOWN);
  }

  private double[] means(String name) {
    return replicas.stream().mapToDouble(replica -> mean(replica, name).value()).toArray();
  }

  /** About the first, so that equal values average to themselves. */
  private static double average(double[] values) {
    return values[0] + Arrays.stream(values).map(each -> each - values[0]).sum() / values.length;
  }
}
