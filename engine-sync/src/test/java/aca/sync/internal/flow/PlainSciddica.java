package aca.sync.internal.flow;

import aca.sync.Automaton;
import aca.sync.Cell;
import aca.sync.Layer;
import aca.sync.Neighbourhood;
import aca.sync.Simulation;
import java.util.List;
import java.util.stream.IntStream;

/** The plain twin of the SciddicaT kernels: the rule as it is stated, in the public API. */
final class PlainSciddica {
  private static final double EPSILON = 0.001;

  private final Automaton.Builder builder = Automaton.builder(Neighbourhood.vonNeumann(1));
  private final Layer.OfDouble ground = builder.doubleLayer("ground", Double.NaN);
  private final Layer.OfDouble thickness = builder.doubleLayer("thickness");
  private final List<Layer.OfDouble> outflow =
      IntStream.range(0, 4).mapToObj(n -> builder.doubleLayer("outflow" + n)).toList();

  double[] run(Landslide slide, boolean periodic, int steps) {
    Simulation run =
        builder
            .process(this::findOutflows)
            .process(this::moveDebris)
            .build()
            .onGrid(slide.width(), slide.height())
            .periodic(periodic)
            .firstState(
                cell -> {
                  int i = cell.y() * slide.width() + cell.x();
                  cell.set(ground, slide.altitude()[i] - slide.thickness()[i]);
                  cell.set(thickness, slide.thickness()[i]);
                })
            .start();
    run.advance(steps);
    return run.collect(thickness);
  }

  private void findOutflows(Cell cell) {
    outflow.forEach(layer -> cell.set(layer, 0));
    if (cell.get(thickness) <= EPSILON) {
      return;
    }
    double[] heights = new double[5];
    boolean[] candidate = new boolean[5];
    for (int n = 0; n < 5; n++) {
      heights[n] =
          n == 0
              ? cell.get(ground) + EPSILON
              : cell.get(ground, n - 1) + cell.get(thickness, n - 1);
      candidate[n] = !Double.isNaN(heights[n]);
    }
    double average;
    boolean dropped;
    do {
      average = cell.get(thickness) - EPSILON;
      int count = 0;
      for (int n = 0; n < 5; n++) {
        if (candidate[n]) {
          average += heights[n];
          count++;
        }
      }
      average /= Math.max(count, 1);
      dropped = false;
      for (int n = 0; n < 5; n++) {
        if (candidate[n] && average <= heights[n]) {
          candidate[n] = false;
          dropped = true;
        }
      }
    } while (dropped);
    for (int n = 1; n < 5; n++) {
      if (candidate[n]) {
        cell.set(outflow.get(n - 1), (average - heights[n]) * 0.5);
      }
    }
  }

  private void moveDebris(Cell cell) {
    double h = cell.get(thickness);
    for (int n = 0; n < 4; n++) {
      h += cell.get(outflow.get(3 - n), n) - cell.get(outflow.get(n));
    }
    cell.set(thickness, h);
  }
}
