package aca.bench.internal.kalgin;

import aca.bench.internal.suite.Figure;
import aca.reports.internal.Plot;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Figures along an axis, for a plot. */
final class Curve {
  private final String name;
  private final Map<Double, Figure> points = new TreeMap<>();

  Curve(String name) {
    this.name = name;
  }

  /** Returns the figure. */
  Figure add(double x, Figure y) {
    points.put(x, y);
    return y;
  }

  void drawOn(Plot plot) {
    if (!points.isEmpty()) {
      double[] x = points.keySet().stream().mapToDouble(Double::doubleValue).toArray();
      plot.points(name, x, all(Figure::value), all(Figure::error));
    }
  }

  private double[] all(ToDoubleFunction<Figure> part) {
    return points.values().stream().mapToDouble(part).toArray();
  }
}
