package aca.devs.internal.rules;

import java.util.List;
import java.util.Map;

/**
 * What the rules of one cell space can name.
 *
 * @param neighbors each offset's index
 * @param neighborPorts the planes after the first, which is the cell's plain value
 */
public record Scope(
    int axes,
    int cells,
    Map<List<Integer>, Integer> neighbors,
    List<String> neighborPorts,
    List<String> variables) {
  public static final int MAX_AXES = 64;
}
