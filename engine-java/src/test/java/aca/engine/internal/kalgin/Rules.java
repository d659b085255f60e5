package aca.engine.internal.kalgin;

import aca.kernels.internal.rule.Offset;
import aca.kernels.internal.rule.Placement;
import aca.kernels.internal.rule.Placement.Case;
import aca.kernels.internal.rule.Placement.Count;
import aca.kernels.internal.rule.Rule;
import java.util.ArrayList;
import java.util.List;

/** Rules written out directly, so that the engine's tests do not rest on the model language. */
public final class Rules {
  public static final Offset HERE = new Offset(0, 0, 0, 0);

  private Rules() {}

  /** The nearest neighbours on the chain, square or cubic lattice. */
  public static List<Offset> cross(int dimensions) {
    List<Offset> cross = new ArrayList<>();
    for (int axis = 0; axis < dimensions; axis++) {
      for (int step : new int[] {1, -1}) {
        cross.add(new Offset(axis == 0 ? step : 0, axis == 1 ? step : 0, axis == 2 ? step : 0, 0));
      }
    }
    return cross;
  }

  /** Metropolis flips with J = 1 and no field. */
  public static Rule ising(int dimensions, double temperature) {
    List<Offset> cross = cross(dimensions);
    int values = cross.size() + 1;
    List<Placement> flips = new ArrayList<>();
    for (int state = 0; state < 2; state++) {
      double[] rates = new double[values * values];
      for (int entry = 0; entry < rates.length; entry++) {
        int like = entry % values;
        int unlike = entry / values;
        rates[entry] = Math.min(1, StrictMath.exp(-2 * (like - unlike) / temperature));
      }
      List<Count> counts = List.of(new Count(cross, state), new Count(cross, 1 - state));
      Case flip = new Case(new int[] {state}, new int[] {1 - state}, counts, rates);
      flips.add(new Placement(state, List.of(HERE), Placement.ANYWHERE, List.of(flip)));
    }
    return new Rule(2, List.of(cross), 2, flips, List.of(), 1);
  }

  /** State 1 trades places with a neighbour in state 0: a rule that writes its neighbours. */
  public static Rule swap(int dimensions) {
    Case swap = new Case(new int[] {1, 0}, new int[] {0, 1}, List.of(), new double[] {1});
    List<Placement> swaps =
        cross(dimensions).stream()
            .map(to -> new Placement(0, List.of(HERE, to), Placement.ANYWHERE, List.of(swap)))
            .toList();
    return new Rule(2, List.of(cross(dimensions)), 1, swaps, List.of(), swaps.size());
  }
}
