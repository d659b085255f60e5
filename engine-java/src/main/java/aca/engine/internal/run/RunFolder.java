package aca.engine.internal.run;

import aca.common.InputException;
import aca.common.internal.OutputFolder;
import aca.common.internal.RealPath;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names of a run's files, and the rules for taking over a folder. */
public final class RunFolder {
  public static final String CHECKPOINT = "checkpoint";
  public static final String RESULT = "run.json";
  public static final String SERIES = "series.csv";
  public static final String BINARY_SERIES = "series.bin";
  public static final String LATTICE = "final.npy";
  public static final String REPORT = "report.html";
  public static final String ANIMATION = "animation.gif";
  public static final String PICTURES = "pictures";
  public static final String SCAN = "progress/scan.json";

  /** The checkpoint goes first, so that it never outlives the series that it describes. */
  private static final List<String> RESULTS =
      List.of(CHECKPOINT, RESULT, LATTICE, "final.png", REPORT, ANIMATION);

  private static final String[] MARKERS = {CHECKPOINT, RESULT, SERIES};

  private RunFolder() {}

  public static boolean holdsRun(Path folder) {
    return Arrays.stream(MARKERS).anyMatch(name -> Files.exists(folder.resolve(name)));
  }

  /** Creates a folder for a new run, unless it holds one that must be kept. */
  static void claim(Path folder, boolean force) {
    if (Files.exists(folder.resolve(SCAN))) {
      throw new InputException(folder + " holds a scan; choose another folder");
    }
    OutputFolder.prepare(folder, force, MARKERS);
  }

  /** Refuses a trace that would share a file with the run. */
  static void checkTrace(@Nullable Path folder, @Nullable Path trace) {
    if (folder == null || trace == null) {
      return;
    }
    if (RealPath.same(trace, folder.resolve(SERIES))
        || RESULTS.stream().anyMatch(name -> RealPath.same(trace, folder.resolve(name)))) {
      throw new InputException(
          "--trace " + trace + " is one of the run's own files; choose another name");
    }
  }

  /** Refuses a disk that cannot take even the final lattice. */
  static void checkRoom(Path folder, Course course) {
    File disk = folder.toFile();
    long needed = course.geometry().sites();
    long free = disk.getUsableSpace() + folder.resolve(LATTICE).toFile().length();
    if (disk.getTotalSpace() > 0 && free < needed) {
      throw new InputException(
          "cannot write to %s: %s needs %d MB, and the disk has %d MB free"
              .formatted(folder, LATTICE, (needed + 999_999) / 1_000_000, free / 1_000_000));
    }
  }

  /** Removes the results of the run that a new one replaces, and nothing else. */
  static void clear(Path folder) {
    for (String name : RESULTS) {
      OutputFolder.remove(folder, name::equals);
    }
  }
}
