package aca.common.internal;

import aca.common.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Finds out before a job, not after it, that its results cannot be kept. */
public final class OutputFolder {
  private OutputFolder() {}

  /**
   * Creates the folder if need be and proves that it can be written.
   *
   * @param markers names of files that show that the folder already holds a run
   */
  public static void prepare(Path folder, boolean force, String... markers) {
    if (folder.toString().isEmpty()) {
      // An unset variable in a script, which must not stand for the current folder.
      throw new InputException("the folder's name is empty; write . for the current folder");
    }
    for (String marker : markers) {
      if (!force && Files.exists(folder.resolve(marker))) {
        throw new InputException(
            folder + " already holds a run; choose another folder, or replace it with --force");
      }
    }
    try {
      Files.createDirectories(folder);
      Files.delete(Files.createTempFile(folder, ".probe", ""));
    } catch (IOException e) {
      throw new InputException("cannot write to " + folder + ": " + IoErrors.describe(e));
    }
  }

  /** Removes the files with some names from a folder, which need not exist. */
  public static void remove(Path folder, Predicate<String> named) {
    String[] names = folder.toFile().list((in, name) -> named.test(name));
    for (String name : names == null ? new String[0] : names) {
      try {
        Files.deleteIfExists(folder.resolve(name));
      } catch (IOException e) {
        throw new InputException(
            "cannot replace " + folder.resolve(name) + ": " + IoErrors.describe(e));
      }
    }
  }
}
