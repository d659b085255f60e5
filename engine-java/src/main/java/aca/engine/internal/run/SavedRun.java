package aca.engine.internal.run;

import aca.common.InputException;
import aca.common.internal.IoErrors;
import aca.engine.internal.checkpoint.Checkpoint;
import aca.engine.internal.spi.Saved;
import aca.kernels.internal.Stream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A run as its open checkpoint has it. */
record SavedRun(Checkpoint file, Recipe recipe, Progress progress) implements Saved, AutoCloseable {
  /**
   * A checkpoint's description.
   *
   * @param stream the version of the random streams
   */
  record Description(int stream, Recipe recipe, Progress progress) {}

  static SavedRun in(Path folder) {
    Path path = folder.resolve(RunFolder.CHECKPOINT);
    if (!Files.exists(path)) {
      throw new InputException(
          Files.isDirectory(folder)
              ? folder + " holds no checkpoint; start the run again, with --force if need be"
              : folder + " is not a run's folder");
    }
    Checkpoint file = Checkpoint.open(path);
    try {
      Description saved = Json.read(file.description(), Description.class);
      if (saved.stream() == Stream.VERSION) {
        return new SavedRun(file, saved.recipe(), saved.progress());
      }
      file.close();
      throw new InputException(
          "%s was made with random streams of version %d, and this release has version %d"
              .formatted(path, saved.stream(), Stream.VERSION));
    } catch (IOException e) {
      file.close();
      throw new InputException(path + " is damaged: " + IoErrors.describe(e));
    }
  }

  @Override
  public double iteration() {
    return progress.iteration();
  }

  @Override
  public InputStream open() {
    return file.engineState();
  }

  @Override
  public void close() {
    file.close();
  }
}
