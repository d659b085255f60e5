package aca.devs.internal.model;

import aca.devs.internal.rules.Rules;
import java.util.List;
import java.util.Map;

/**
 * One cell space, ready to run.
 *
 * @param neighborPorts the values that a cell publishes beside its plain one
 * @param firstValues by cell; every neighbour port starts with them too
 * @param firstVariables by cell, then by variable
 * @param zones each cell's index in {@code rules}
 * @param portRules by cell and port
 */
public record CellSpace(
    String name,
    Shape shape,
    Neighborhood neighborhood,
    boolean inertial,
    long defaultDelay,
    List<String> neighborPorts,
    List<String> variables,
    double[] firstValues,
    double[] firstVariables,
    List<Rules> rules,
    char[] zones,
    Map<Integer, Map<String, Rules>> portRules) {

  public int cells() {
    return shape.cells();
  }

  /** The number of values that each cell publishes. */
  public int planes() {
    return 1 + neighborPorts.size();
  }

  /** Where a published value is kept. After each plane comes one slot that stays undefined. */
  public int slot(int plane, int cell) {
    return plane * (cells() + 1) + cell;
  }

  public int slots() {
    return slot(planes(), 0);
  }

  public int cellOf(int slot) {
    return slot % (cells() + 1);
  }

  public int planeOf(int slot) {
    return slot / (cells() + 1);
  }

  /** As in "life(2,3)". */
  public String cellName(int cell) {
    return name + shape.label(cell);
  }

  /** The port through which a plane's publications leave a cell. */
  public String outputPort(int plane) {
    return plane == 0 ? "out" : "out_" + neighborPorts.get(plane - 1);
  }

  /** What follows a cell in a rule to name a plane. */
  public String suffix(int plane) {
    return plane == 0 ? "" : "~" + neighborPorts.get(plane - 1);
  }
}
