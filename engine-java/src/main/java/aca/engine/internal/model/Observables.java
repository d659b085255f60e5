package aca.engine.internal.model;

import aca.engine.internal.model.ObservableScope.Step;
import aca.engine.internal.model.expression.Formula;
import aca.engine.internal.state.Census;
import java.util.List;
import java.util.Map;

/** Turns a census into a sample: the file's observables, then coverages, then process rates. */
public final class Observables {
  private final List<String> names;
  private final int own;
  private final int[] bonds;
  private final Step[] steps;
  private final int firstValue;
  private final double[] blank;

  /**
   * After the parameters, a formula's variables are the sample itself and then the bonds.
   *
   * @param own how many the file defines
   * @param bonds the entries of the census's bonds that formulas read
   * @param steps the file's observables, each after those that it names
   */
  Observables(List<String> names, int own, int[] bonds, Step[] steps, Map<String, Double> values) {
    this.names = names;
    this.own = own;
    this.bonds = bonds;
    this.steps = steps;
    firstValue = ModelScope.firstFreeSlot(values);
    blank = ModelScope.slots(values, names.size() + bonds.length);
  }

  Observables with(Map<String, Double> parameters) {
    return new Observables(names, own, bonds, steps, parameters);
  }

  public List<String> names() {
    return names;
  }

  /** Whether the census must count bonds. */
  public boolean needsBonds() {
    return bonds.length > 0;
  }

  /**
   * Writes a value for each name.
   *
   * @param elapsed the model time in which the census's firings happened; if none, rates are zero
   */
  public void evaluate(Census census, double elapsed, double[] into) {
    double[] slots = blank.clone();
    long total = 0;
    for (long count : census.sites()) {
      total += count;
    }
    double sites = (double) total;
    int slot = firstValue + own;
    for (long count : census.sites()) {
      slots[slot++] = count / sites;
    }
    for (long count : census.firings()) {
      slots[slot++] = elapsed > 0 ? count / sites / elapsed : 0;
    }
    slot = firstValue + names.size();
    for (int bond : bonds) {
      slots[slot++] = census.bonds()[bond] / sites;
    }
    for (Step step : steps) {
      Formula formula = step.formula();
      // Adding zero turns -0 into 0.
      slots[step.slot()] = formula.at(slots) + 0.0;
    }
    System.arraycopy(slots, firstValue, into, 0, names.size());
  }
}
