package aca.engine.internal.scan;

import aca.common.RunException;
import aca.common.internal.AtomicFile;
import aca.engine.internal.run.Course;
import aca.engine.internal.run.Csv;
import aca.engine.internal.run.Runner;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Averages the binary series of a point's runs, a stretch of rows at a time and in their order. */
final class SeriesAverage {
  private static final int VALUES_AT_ONCE = 1 << 16;

  private SeriesAverage() {}

  static void write(List<Path> series, Course course, Path csv) {
    List<String> header = Runner.header(course);
    int width = header.size();
    long bytes = series.get(0).toFile().length();
    for (Path each : series) {
      if (each.toFile().length() != bytes || bytes % ((long) Double.BYTES * width) != 0) {
        throw new RunException(
            each + " is damaged; remove " + each.resolveSibling("..").normalize() + " and go on");
      }
    }
    long stretch = (long) Double.BYTES * width * Math.max(1, VALUES_AT_ONCE / width);
    AtomicFile.write(
        csv,
        out -> {
          out.write(Csv.header(header).getBytes(StandardCharsets.UTF_8));
          for (long at = 0; at < bytes; at += stretch) {
            print(average(series, at, (int) Math.min(stretch, bytes - at)), width, out);
          }
        });
  }

  /** Sums distances from the first run, so that what all runs share, such as time, stays exact. */
  private static double[] average(List<Path> series, long at, int length) throws IOException {
    byte[] buffer = new byte[length];
    double[] first = new double[length / Double.BYTES];
    double[] other = new double[first.length];
    double[] sums = new double[first.length];
    read(series.get(0), at, buffer, first);
    for (Path each : series.subList(1, series.size())) {
      read(each, at, buffer, other);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += other[i] - first[i];
      }
    }
    for (int i = 0; i < sums.length; i++) {
      first[i] += sums[i] / series.size();
    }
    return first;
  }

  private static void read(Path file, long at, byte[] buffer, double[] into) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(at);
      in.readFully(buffer);
    }
    ByteBuffer.wrap(buffer).asDoubleBuffer().get(into);
  }

  private static void print(double[] rows, int width, OutputStream out) throws IOException {
    StringBuilder lines = new StringBuilder();
    double[] values = new double[width - 2];
    for (int row = 0; row < rows.length; row += width) {
      System.arraycopy(rows, row + 2, values, 0, values.length);
      Csv.sample(lines, rows[row], rows[row + 1], values);
    }
    out.write(lines.toString().getBytes(StandardCharsets.UTF_8));
  }
}
