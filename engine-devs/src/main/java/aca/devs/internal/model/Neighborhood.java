package aca.devs.internal.model;

import aca.devs.internal.rules.Frame;
import aca.devs.internal.text.Word;
import java.util.Arrays;
import java.util.List;

/**
 * A cell's neighbours as steps from its index. Cells that lie alike towards the borders are of one
 * kind and share their steps, so no rule ever tests for a border or divides to wrap round.
 */
public final class Neighborhood {
  private static final int MAX_STEPS = 50_000_000;

  private final Shape shape;
  private final List<int[]> offsets;

  /**
   * Along each axis, how far the farthest neighbour lies, and how many kinds of place there are.
   */
  private final int[] reach;

  private final int[] places;
  private final int[][] reads;
  private final int[][] wakes;

  Neighborhood(Shape shape, List<int[]> offsets, Word clause) {
    this.shape = shape;
    this.offsets = offsets;
    reach = new int[shape.axes()];
    places = new int[shape.axes()];
    int kinds = 1;
    for (int axis = 0; axis < shape.axes(); axis++) {
      for (int[] offset : offsets) {
        reach[axis] = Math.max(reach[axis], Math.abs(shortest(offset[axis], axis)));
      }
      places[axis] = Math.min(shape.size(axis), 2 * reach[axis] + 1);
      kinds *= places[axis];
    }
    if ((long) kinds * offsets.size() > MAX_STEPS) {
      throw clause.error(
          "neighbors times the cells of the box they span pass the limit of " + MAX_STEPS);
    }
    reads = new int[kinds][];
    wakes = new int[kinds][];
    int[] origin = new int[places.length];
    int[] last = Arrays.stream(places).map(count -> count - 1).toArray();
    int[] place = origin.clone();
    for (int kind = 0; kind < kinds; kind++, Shape.step(place, origin, last)) {
      int[] position = new int[place.length];
      Arrays.setAll(position, a -> place[a] + (place[a] > reach[a] ? middle(a) : 0));
      reads[kind] = steps(position, 1);
      wakes[kind] = Arrays.stream(steps(position, -1)).filter(s -> s != Frame.OUTSIDE).toArray();
    }
  }

  /** An offset that leads to the same place, and no farther than the size. */
  private int shortest(int offset, int axis) {
    int size = shape.size(axis);
    if (!shape.wrapped()) {
      return Math.max(-size, Math.min(size, offset));
    }
    int forward = Math.floorMod(offset, size);
    return 2 * forward > size ? forward - size : forward;
  }

  /** How many coordinates share the middle kind of place with the first. */
  private int middle(int axis) {
    return shape.size(axis) - places[axis];
  }

  private int[] steps(int[] position, int direction) {
    int from = shape.cellAt(position);
    int[] target = new int[position.length];
    int[] steps = new int[offsets.size()];
    for (int k = 0; k < steps.length; k++) {
      int[] offset = offsets.get(k);
      Arrays.setAll(target, axis -> position[axis] + direction * shortest(offset[axis], axis));
      int to = shape.cellAt(target);
      steps[k] = to < 0 ? Frame.OUTSIDE : to - from;
    }
    return steps;
  }

  public List<int[]> offsets() {
    return offsets;
  }

  public int kindOf(int cell) {
    int kind = 0;
    for (int axis = 0; axis < places.length; axis++) {
      int coordinate = shape.coordinate(cell, axis);
      int place = Math.max(Math.min(coordinate, reach[axis]), coordinate - middle(axis));
      kind = kind * places[axis] + place;
    }
    return kind;
  }

  /** The kind of the cells far from every border, where there are any. */
  public int commonestKind() {
    int kind = 0;
    for (int count : places) {
      kind = kind * count + count / 2;
    }
    return kind;
  }

  /** By kind, the steps to each neighbour. */
  public int[][] reads() {
    return reads;
  }

  /** By kind, the steps to the cells that have this one as a neighbour. */
  public int[][] wakes() {
    return wakes;
  }
}
