package aca.engine.internal.scan;

import aca.common.InputException;
import aca.engine.internal.run.Course;
import aca.engine.internal.run.Digits;
import aca.engine.internal.run.Recipe;
import aca.engine.internal.run.Trajectory;
import aca.kernels.internal.Purpose;
import aca.kernels.internal.Stream;
import aca.kernels.internal.rule.Axis;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One row of a scan.
 *
 * @param number its row, from 1
 * @param values of the varied parameters
 */
public record Point(int number, Map<String, Double> values, Course course) {
  /** Checks every point of a scan. Sizes change slowest. */
  static List<Point> all(Definition scan, Function<Recipe, Course> checker) {
    List<Point> points = new ArrayList<>();
    List<Map<String, Double>> combinations = scan.combinations();
    Trajectory base = scan.base().trajectory();
    for (int i = 0; i < Math.max(1, scan.sizes().size()); i++) {
      String size = scan.sizes().isEmpty() ? base.size() : scan.sizes().get(i);
      for (Map<String, Double> values : combinations) {
        Course course = checker.apply(scan.base().with(at(base, values, size)));
        points.add(new Point(points.size() + 1, values, course));
      }
    }
    if (points.stream().map(Point::label).distinct().count() < points.size()) {
      throw new InputException("--sizes names a size twice");
    }
    for (Point point : points) {
      if (!point.course.hasMeans()) {
        throw new InputException(
            "no sample comes after the burn-in at %s; run longer, or lower --burn-in or --every"
                .formatted(point.label()));
      }
    }
    return points;
  }

  private static Trajectory at(Trajectory base, Map<String, Double> values, @Nullable String size) {
    Map<String, Double> parameters = new LinkedHashMap<>(base.parameters());
    parameters.putAll(values);
    return base.with(parameters, size, null);
  }

  /** One number where all axes are equal, so that a plot can use it. */
  public String size() {
    List<Axis> axes = course.geometry().axes();
    return axes.stream().map(Axis::cells).distinct().count() == 1
        ? Integer.toString(axes.get(0).cells())
        : Objects.requireNonNull(course.recipe().trajectory().size());
  }

  /** What its files are called. */
  public String name() {
    return String.format(Locale.ROOT, "point-%04d", number);
  }

  public String label() {
    return values.entrySet().stream()
            .map(each -> each.getKey() + "=" + Digits.brief(each.getValue()) + ", ")
            .collect(Collectors.joining())
        + "size "
        + size();
  }

  /** It depends on the point's values and not its row, so more points leave a run as it was. */
  long seed(long scanSeed, int replica) {
    long identity = 0;
    for (char letter : (size() + " " + new TreeMap<>(values).keySet()).toCharArray()) {
      identity = Stream.mix(identity + Stream.GAMMA, letter);
    }
    for (double value : new TreeMap<>(values).values()) {
      identity = Stream.mix(identity + Stream.GAMMA, Double.doubleToLongBits(value));
    }
    // Below 2^53, a seed survives a reader that makes every number a double.
    return Stream.of(scanSeed, Purpose.SCAN_SEED, replica, identity).word(0) >>> 11;
  }

  /** Proportional to the time that one of its runs takes. */
  double cost() {
    return course.geometry().sites() * Math.max(course.end(), Double.MIN_NORMAL);
  }
}
