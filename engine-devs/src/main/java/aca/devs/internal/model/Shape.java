package aca.devs.internal.model;

import aca.devs.internal.text.Word;
import java.util.StringJoiner;

/** The box of a cell space. Cells are numbered with the last coordinate running fastest. */
public final class Shape {
  private final int[] sizes;
  private final int[] strides;
  private final boolean wrapped;

  Shape(int[] sizes, boolean wrapped) {
    this.sizes = sizes.clone();
    this.wrapped = wrapped;
    strides = new int[sizes.length];
    for (int axis = sizes.length - 1, stride = 1; axis >= 0; stride *= sizes[axis--]) {
      strides[axis] = stride;
    }
  }

  public int axes() {
    return sizes.length;
  }

  public int size(int axis) {
    return sizes[axis];
  }

  public int[] sizes() {
    return sizes.clone();
  }

  public int cells() {
    return sizes[0] * strides[0];
  }

  boolean wrapped() {
    return wrapped;
  }

  public int coordinate(int cell, int axis) {
    return cell / strides[axis] % sizes[axis];
  }

  /** The cell at a position, which may have wrapped round; -1 beyond an open border. */
  int cellAt(int[] position) {
    int cell = 0;
    for (int axis = 0; axis < sizes.length; axis++) {
      int coordinate = Math.floorMod(position[axis], sizes[axis]);
      if (!wrapped && coordinate != position[axis]) {
        return -1;
      }
      cell += coordinate * strides[axis];
    }
    return cell;
  }

  /** Steps through the box between two corners; false once the position is back at the first. */
  static boolean step(int[] position, int[] low, int[] high) {
    for (int axis = position.length - 1; axis >= 0; axis--) {
      if (position[axis]++ < high[axis]) {
        return true;
      }
      position[axis] = low[axis];
    }
    return false;
  }

  /** The tuple in a word, which must have a number for each axis. */
  int[] position(Word word) {
    int[] position = word.tuple();
    if (position.length != axes()) {
      throw word.error(word.quoted() + " needs " + axes() + " coordinates");
    }
    return position;
  }

  /** The cell that a word names, which must lie inside the box. */
  int cellNamed(Word word) {
    int[] position = position(word);
    for (int axis = 0; axis < axes(); axis++) {
      if (position[axis] < 0 || position[axis] >= sizes[axis]) {
        throw word.error(word.quoted() + " lies outside the space of size " + format(sizes));
      }
    }
    return cellAt(position);
  }

  /** A cell's coordinates, as in "(2,3)". */
  public String label(int cell) {
    return appendLabel(new StringBuilder(), cell).toString();
  }

  public StringBuilder appendLabel(StringBuilder text, int cell) {
    for (int axis = 0; axis < axes(); axis++) {
      text.append(axis == 0 ? '(' : ',').append(coordinate(cell, axis));
    }
    return text.append(')');
  }

  public static String format(int[] tuple) {
    StringJoiner text = new StringJoiner(",", "(", ")");
    for (int number : tuple) {
      text.add(Integer.toString(number));
    }
    return text.toString();
  }
}
