package aca.engine.internal.files;

import aca.kernels.internal.rule.Geometry;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/**
 * Writes a SPPARKS text dump or sites file. IDs and values count from 1, and the sites of a cell
 * stand side by side along x, one unit apart.
 */
final class SpparksEncoder implements Snapshot.Encoder {
  private static final String DUMP =
      """
      ITEM: TIMESTEP
      %1$d %2$s
      ITEM: NUMBER OF ATOMS
      %4$d
      ITEM: BOX BOUNDS
      %5$s
      %6$s
      %7$s
      ITEM: ATOMS id type x y z
      """;
  private static final String SITES =
      """
      Sites written by aca at iteration %1$d and time %2$s

      %3$d dimension
      %4$d sites
      id site values
      %5$s xlo xhi
      %6$s ylo yhi
      %7$s zlo zhi

      Values

      """;
  private static final int BATCH = 1 << 15;

  private final Snapshot snapshot;
  private final boolean dump;
  private final StringBuilder text = new StringBuilder();
  private long site;

  SpparksEncoder(Snapshot snapshot, boolean dump) {
    this.snapshot = snapshot;
    this.dump = dump;
  }

  @Override
  public void start(OutputStream out) {
    Geometry geometry = snapshot.geometry();
    text.append(
        String.format(
            Locale.ROOT,
            dump ? DUMP : SITES,
            snapshot.iteration(),
            snapshot.time(),
            geometry.dimensions(),
            geometry.sites(),
            "0 " + snapshot.sitesInRow(),
            bounds(1),
            bounds(2)));
  }

  @Override
  public void states(OutputStream out, byte[] states, int length) throws IOException {
    long width = snapshot.sitesInRow();
    int height = snapshot.geometry().cells(1);
    for (int i = 0; i < length; i++, site++) {
      text.append(site + 1).append(' ').append(Byte.toUnsignedInt(states[i]) + 1);
      if (dump) {
        long row = site / width;
        text.append(' ').append(site % width).append(' ').append(row % height);
        text.append(' ').append(row / height);
      }
      if (text.append('\n').length() > BATCH) {
        flush(out);
      }
    }
  }

  @Override
  public void end(OutputStream out) throws IOException {
    flush(out);
  }

  private void flush(OutputStream out) throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
    text.setLength(0);
  }

  /** SPPARKS gives an axis that the lattice lacks a unit's width about zero. */
  private String bounds(int axis) {
    Geometry geometry = snapshot.geometry();
    return axis < geometry.dimensions() ? "0 " + geometry.cells(axis) : "-0.5 0.5";
  }
}
