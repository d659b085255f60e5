package aca.devs.internal.output;

import aca.common.RunException;
import aca.common.internal.IoErrors;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Writes lines as UTF-8. Neither it nor the tables make an object for each of their millions of
 * lines: the JVM would answer that garbage with a heap many times the model's size.
 */
public final class LineWriter implements Consumer<CharSequence> {
  private final OutputStream out;
  private final Path file;
  private final byte[] ascii = new byte[256];

  public LineWriter(OutputStream out, Path file) {
    this.out = out;
    this.file = file;
  }

  @Override
  public void accept(CharSequence line) {
    int length = 0;
    while (length < Math.min(line.length(), ascii.length - 1) && line.charAt(length) < 0x80) {
      ascii[length] = (byte) line.charAt(length);
      length++;
    }
    try {
      if (length == line.length()) {
        ascii[length] = '\n';
        out.write(ascii, 0, length + 1);
      } else {
        out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new RunException("cannot write " + file + ": " + IoErrors.describe(e), e);
    }
  }
}
