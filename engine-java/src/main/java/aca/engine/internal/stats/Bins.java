package aca.engine.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A series of rows, kept as sums over at most {@link #MAX_BINS} equal stretches. When all are full,
 * neighbours merge. Sums are of the distance from the first row, so that a variance many orders
 * below its mean keeps its digits.
 */
final class Bins {
  static final int MAX_BINS = 4096;

  private final int columns;
  private final double[] origin;
  private final double[] squares;
  private final double[] open;
  private double[] sums = new double[0];
  private int full;
  private long width = 1;
  private long inOpen;

  Bins(int columns) {
    this.columns = columns;
    origin = new double[columns];
    squares = new double[columns];
    open = new double[columns];
  }

  void add(double[] row) {
    if (count() == 0) {
      System.arraycopy(row, 0, origin, 0, columns);
    }
    for (int column = 0; column < columns; column++) {
      double distance = row[column] - origin[column];
      open[column] += distance;
      squares[column] += distance * distance;
    }
    if (++inOpen == width) {
      closeBin();
    }
  }

  private void closeBin() {
    if (sums.length == full * columns) {
      sums = Arrays.copyOf(sums, Math.min(MAX_BINS, Math.max(16, 2 * full)) * columns);
    }
    System.arraycopy(open, 0, sums, full * columns, columns);
    Arrays.fill(open, 0);
    inOpen = 0;
    if (++full == MAX_BINS) {
      full /= 2;
      width *= 2;
      for (int bin = 0; bin < full; bin++) {
        for (int column = 0; column < columns; column++) {
          int first = 2 * bin * columns + column;
          sums[bin * columns + column] = sums[first] + sums[first + columns];
        }
      }
    }
  }

  long count() {
    return full * width + inOpen;
  }

  /** How many rows a full bin holds. */
  long width() {
    return width;
  }

  double mean(int column) {
    return origin[column] + meanDistance(column);
  }

  private double meanDistance(int column) {
    double sum = open[column];
    for (int bin = 0; bin < full; bin++) {
      sum += sums[bin * columns + column];
    }
    return sum / count();
  }

  /** Of single rows about their mean, divided by their number. */
  double variance(int column) {
    double mean = meanDistance(column);
    return Math.max(0, squares[column] / count() - mean * mean);
  }

  /** Each full bin's mean, less the mean of all rows. */
  double[] deviations(int column) {
    double mean = meanDistance(column);
    double[] deviations = new double[full];
    Arrays.setAll(deviations, bin -> sums[bin * columns + column] / width - mean);
    return deviations;
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(full);
    out.writeLong(width);
    out.writeLong(inOpen);
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (3 + full) * columns);
    bytes.asDoubleBuffer().put(origin).put(squares).put(open).put(sums, 0, full * columns);
    out.write(bytes.array());
  }

  void read(DataInput in) throws IOException {
    full = in.readInt();
    width = in.readLong();
    inOpen = in.readLong();
    sums = new double[full * columns];
    for (double[] row : new double[][] {origin, squares, open, sums}) {
      for (int i = 0; i < row.length; i++) {
        row[i] = in.readDouble();
      }
    }
  }
}
