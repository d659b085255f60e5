package aca.engine.internal.run;

import aca.common.InputException;
import aca.common.RunException;
import aca.common.internal.IoErrors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;

/** A run's samples on disk, a row each. Whoever has it open holds the run's folder. */
final class SeriesFile implements AutoCloseable {
  private static final int BUFFER = 1 << 16;
  private static final int TAIL = 256;

  /** How far the file had come at a checkpoint, with a checksum of its last bytes. */
  record Mark(long bytes, long tail) {}

  private final Path file;
  private final FileChannel channel;
  private final boolean text;
  private final StringBuilder lines = new StringBuilder();
  private final ByteBuffer numbers;

  /**
   * Opens the file without changing it.
   *
   * @param text CSV, rather than the bare doubles that a scan averages
   */
  SeriesFile(Path file, boolean text) {
    this.file = file;
    this.text = text;
    numbers = ByteBuffer.allocate(text ? 0 : BUFFER);
    channel = FolderLock.open(file);
  }

  /** Drops what it held. */
  void start(List<String> columns) {
    try {
      channel.truncate(0);
    } catch (IOException e) {
      throw failure(e);
    }
    lines.append(text ? Csv.header(columns) : "");
  }

  boolean isEmpty() {
    return file.toFile().length() == 0;
  }

  /** Drops the rows after a checkpoint, which the run is about to make again. */
  void rewind(Mark mark) {
    try {
      if (channel.size() < mark.bytes() || tail(mark.bytes()) != mark.tail()) {
        throw new InputException(
            file + " has changed since the checkpoint; restore it, or move it away to begin anew");
      }
      channel.truncate(mark.bytes()).position(mark.bytes());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void add(double iteration, double time, double[] values) {
    if (text) {
      Csv.sample(lines, iteration, time, values);
      if (lines.length() >= BUFFER) {
        flush();
      }
      return;
    }
    put(iteration);
    put(time);
    for (double value : values) {
      put(value);
    }
  }

  private void put(double value) {
    if (!numbers.putDouble(value).hasRemaining()) {
      flush();
    }
  }

  void flush() {
    ByteBuffer bytes =
        text ? ByteBuffer.wrap(lines.toString().getBytes(StandardCharsets.UTF_8)) : numbers.flip();
    try {
      writeWhole(bytes);
    } catch (IOException e) {
      throw failure(e);
    } finally {
      lines.setLength(0);
      numbers.clear();
    }
  }

  /** A disk that fills up must not leave half a row. */
  private void writeWhole(ByteBuffer bytes) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      channel.truncate(channel.position() - bytes.position());
      throw e;
    }
  }

  /** Puts all rows on the disk, so that no checkpoint is ever ahead of them. */
  Mark mark() {
    flush();
    try {
      channel.force(false);
      return new Mark(channel.position(), tail(channel.position()));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private long tail(long end) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(TAIL, end));
    channel.read(bytes, end - bytes.capacity());
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.flip());
    return checksum.getValue();
  }

  private RunException failure(IOException e) {
    return new RunException("cannot write " + file + ": " + IoErrors.describe(e), e);
  }

  @Override
  public void close() {
    try (channel) {
      flush();
      if (isEmpty()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
