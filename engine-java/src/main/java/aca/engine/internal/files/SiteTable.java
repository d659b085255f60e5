package aca.engine.internal.files;

import aca.common.InputException;
import aca.common.internal.grid.GridRow;
import aca.engine.internal.files.StateArray.Layout;
import aca.engine.internal.state.StateSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** The sites of a SPPARKS file, which come in any order, and their arrangement as a grid. */
final class SiteTable {
  static final int MAX_SITES = 1 << 27;

  private final Path file;
  private final int states;
  private final double[] box = {1, 1, 1};
  private final BitSet valued = new BitSet();
  private final BitSet placed = new BitSet();
  private final float[][] coordinates = new float[3][0];
  private byte[] values = {};
  private int sites;

  SiteTable(Path file, int states) {
    this.file = file;
    this.states = states;
  }

  /** Takes the number of sites from the start of a line. */
  void expect(GridRow row) {
    sites = whole(row, 0, MAX_SITES, "the number of sites");
  }

  void bounds(int axis, GridRow row) {
    box[axis] = row.number(1) - row.number(0);
  }

  void value(GridRow row, int idColumn, int valueColumn) {
    int site = claim(valued, row, idColumn);
    if (site >= values.length) {
      values = Arrays.copyOf(values, roomFor(site));
    }
    values[site] = (byte) (whole(row, valueColumn, states, "a site's value") - 1);
  }

  void place(GridRow row, int idColumn, int[] columns) {
    int site = claim(placed, row, idColumn);
    for (int axis = 0; axis < coordinates.length; axis++) {
      if (site >= coordinates[axis].length) {
        coordinates[axis] = Arrays.copyOf(coordinates[axis], roomFor(site));
      }
      // Adding zero turns -0.0, which would sort apart, into 0.0.
      coordinates[axis][site] = (float) row.number(columns[axis]) + 0f;
    }
  }

  /** By coordinates where the file has them, and else by IDs, which SPPARKS gives x fastest. */
  StateArray arrange(Consumer<String> notices) {
    if (valued.isEmpty()) {
      throw new InputException(file + " gives no site a value");
    }
    requireAll(valued, "value");
    if (!placed.isEmpty()) {
      requireAll(placed, "coordinates");
      return byCoordinates();
    }
    List<Long> shape = shapeOfBox();
    if (shape.size() == 1 && box[1] != 1) {
      notices.accept("its sites are taken in the order of their IDs, x fastest");
    }
    return new StateArray(shape, Layout.ROWS, StateSource.of(values), "");
  }

  private StateArray byCoordinates() {
    List<Long> shape = new ArrayList<>();
    int[] positions = new int[sites];
    long stride = 1;
    for (float[] along : coordinates) {
      float[] planes = distinct(along);
      for (int site = 0; site < sites; site++) {
        positions[site] += (int) (stride * Arrays.binarySearch(planes, along[site]));
      }
      shape.add((long) planes.length);
      stride = Math.min(stride * planes.length, sites + 1L);
    }
    byte[] arranged = new byte[sites];
    BitSet filled = new BitSet();
    for (int site = 0; stride == sites && site < sites; site++) {
      arranged[positions[site]] = values[site];
      filled.set(positions[site]);
    }
    if (filled.cardinality() != sites) {
      throw new InputException(file + ": its sites do not fill a line, a rectangle or a box");
    }
    return new StateArray(shape, Layout.ROWS, StateSource.of(arranged), "");
  }

  /** The shape of a square or cubic lattice that fills the box, or else a plain list of sites. */
  private List<Long> shapeOfBox() {
    // SPPARKS gives an axis that the lattice lacks a unit's width, whatever the spacing.
    int dimensions = box[2] != 1 ? 3 : box[1] != 1 ? 2 : 1;
    double[] sides = Arrays.copyOf(box, dimensions);
    double volume = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
    double spacing = StrictMath.pow(volume / sites, 1.0 / dimensions);
    double[] lengths = Arrays.stream(sides).map(side -> side / spacing).toArray();
    return Arrays.stream(lengths).allMatch(n -> n > 0.5 && Math.abs(n - Math.rint(n)) < 1e-5 * n)
            && Arrays.stream(lengths).map(Math::rint).reduce(1, (a, b) -> a * b) == sites
        ? Arrays.stream(lengths).mapToObj(Math::round).toList()
        : List.of((long) sites);
  }

  private static float[] distinct(float[] values) {
    float[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 1;
    for (float value : sorted) {
      if (value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private void requireAll(BitSet given, String what) {
    int missing = given.nextClearBit(0);
    if (missing < sites) {
      throw new InputException(
          "%s gives no %s for site %d of %d".formatted(file, what, missing + 1, sites));
    }
  }

  private int claim(BitSet given, GridRow row, int idColumn) {
    if (sites == 0) {
      throw row.error("the header does not give the number of sites");
    }
    int site = whole(row, idColumn, sites, "a site's ID") - 1;
    if (given.get(site)) {
      throw row.error("site " + (site + 1) + " is given twice");
    }
    given.set(site);
    return site;
  }

  /** Arrays grow as sites come, so that a header alone cannot claim memory. */
  private int roomFor(int site) {
    return Math.min(sites, 2 * site + 2);
  }

  private static int whole(GridRow row, int column, int most, String what) {
    double number = row.number(column);
    if (number < 1 || number > most || number != Math.rint(number)) {
      throw row.error(
          "%s must be from 1 to %d, not %s".formatted(what, most, GridRow.shown(row.text(column))));
    }
    return (int) number;
  }
}
