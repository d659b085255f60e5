package aca.sync.internal.flow;

import aca.common.internal.AtomicFile;
import aca.common.internal.NpyHeader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a landslide's debris lies after some steps, row by row from the north. */
public record Deposit(Landslide slide, double[] thickness) {
  /** The sum of all thicknesses. */
  public double mass() {
    return Arrays.stream(thickness).sum();
  }

  public double deepest() {
    return Arrays.stream(thickness).max().orElse(0);
  }

  public long coveredCells() {
    return Arrays.stream(thickness).filter(h -> h > 0).count();
  }

  public boolean touchesEdge() {
    int width = slide.width();
    int lastRow = thickness.length - width;
    return IntStream.range(0, width).anyMatch(x -> thickness[x] + thickness[lastRow + x] > 0)
        || IntStream.range(0, slide.height())
            .anyMatch(y -> thickness[y * width] + thickness[y * width + width - 1] > 0);
  }

  /** SHA-256, in hex, of the thicknesses as little-endian doubles: the data of the NumPy file. */
  public String digest() {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      writeValues(new DigestOutputStream(OutputStream.nullOutputStream(), sha));
      return HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void writeNpy(Path file) {
    AtomicFile.write(
        file,
        out -> {
          out.write(NpyHeader.of("<f8", slide.height(), slide.width()));
          writeValues(out);
        });
  }

  private void writeValues(OutputStream out) throws IOException {
    byte[] row = new byte[slide.width() * Double.BYTES];
    for (int first = 0; first < thickness.length; first += slide.width()) {
      ByteBuffer.wrap(row)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asDoubleBuffer()
          .put(thickness, first, slide.width());
      out.write(row);
    }
  }

  /**
   * Writes an ESRI grid in the input's place, or at the origin with this cell size if it had none.
   */
  public void writeEsri(Path file, @Nullable EsriHeader input, double cellSize) {
    EsriHeader header =
        input == null
            ? EsriHeader.atOrigin(slide.width(), slide.height(), cellSize)
            : input.forThickness();
    String noData = EsriHeader.text(header.noData());
    AtomicFile.write(
        file,
        out -> {
          out.write((String.join("\n", header.lines()) + "\n").getBytes(StandardCharsets.US_ASCII));
          for (int first = 0; first < thickness.length; first += slide.width()) {
            StringJoiner row = new StringJoiner(" ", "", "\n");
            for (int i = first; i < first + slide.width(); i++) {
              row.add(Double.isNaN(slide.altitude()[i]) ? noData : EsriHeader.text(thickness[i]));
            }
            out.write(row.toString().getBytes(StandardCharsets.US_ASCII));
          }
        });
  }
}
