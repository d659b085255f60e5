package aca.engine.internal.run;

import aca.common.InputException;
import aca.common.Transport;
import aca.common.internal.Collectives;
import aca.common.internal.OutputFolder;
import aca.engine.internal.run.Subject.Session;
import aca.engine.internal.spi.Execution;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a run's folder and engine, in an order that loses nothing if either is refused. */
public final class Runner {
  private Runner() {}

  /** Makes a new run. All ranks call this together. */
  public static Outcome start(Course asked, Execution execution, Outputs outputs) {
    Transport transport = execution.transport();
    RunFolder.checkTrace(outputs.folder(), execution.trace());
    Long given = asked.recipe().trajectory().seed();
    Course course = given == null ? asked.withSeed(drawSeed(transport)) : asked;
    Path folder = transport.rank() == 0 ? outputs.folder() : null;
    boolean created = folder != null && !Files.exists(folder);
    if (folder != null) {
      RunFolder.claim(folder, outputs.force());
    }
    try (SeriesFile series = openSeries(folder, outputs)) {
      try (Session session = open(course, execution, null)) {
        if (folder != null && !outputs.partOfScan()) {
          RunFolder.checkRoom(folder, course);
        }
        // Another rank may yet lack the memory or the device.
        Collectives.barrier(transport);
        if (folder != null && series != null) {
          RunFolder.clear(folder);
          series.start(header(course));
        }
        return new RunLoop(course, session, outputs, transport, series, null).run();
      }
    } finally {
      if (created && folder != null) {
        // This succeeds only if it is empty: a run that was refused leaves nothing behind.
        folder.toFile().delete();
      }
    }
  }

  /** Goes on from the checkpoint in the outputs' folder. All ranks call this together. */
  public static Outcome resume(Course course, Execution execution, Outputs outputs, Path folder) {
    Transport transport = execution.transport();
    RunFolder.checkTrace(folder, execution.trace());
    if (transport.rank() == 0) {
      OutputFolder.prepare(folder, true);
    }
    try (SeriesFile series = openSeries(transport.rank() == 0 ? folder : null, outputs);
        SavedRun saved = SavedRun.in(folder)) {
      if (!saved.recipe().trajectory().equals(course.recipe().trajectory())
          || saved.iteration() > course.end()) {
        throw new InputException(folder + " has been changed by another job");
      }
      if (!Collectives.agree(transport, Double.doubleToLongBits(saved.iteration()))) {
        throw new InputException("the ranks see different checkpoints in " + folder);
      }
      try (Session session = open(course, execution, saved)) {
        if (series != null && series.isEmpty()) {
          execution.notices().accept("the earlier series is missing; the new one starts here");
          series.start(header(course));
        } else if (series != null) {
          series.rewind(saved.progress().series());
        }
        return new RunLoop(course, session, outputs, transport, series, saved).run();
      }
    }
  }

  /** Throws what a new run would for lack of memory or of a device, and writes nothing. */
  public static void tryOut(Course course, Execution execution) {
    open(course.withSeed(0), execution, null).close();
  }

  /** A new seed, the same on all ranks, and small enough to be exact in any JSON reader. */
  public static long drawSeed(Transport transport) {
    long drawn = transport.rank() == 0 ? new SecureRandom().nextLong() >>> 16 : 0;
    return Collectives.sum(transport, drawn)[0];
  }

  private static Session open(Course course, Execution execution, @Nullable SavedRun saved) {
    return course
        .subject()
        .open(
            course.parametersBefore(saved == null ? 0 : saved.iteration()),
            course.clock(),
            course.setup(),
            execution,
            saved);
  }

  private static @Nullable SeriesFile openSeries(@Nullable Path folder, Outputs outputs) {
    String name = outputs.partOfScan() ? RunFolder.BINARY_SERIES : RunFolder.SERIES;
    return folder == null ? null : new SeriesFile(folder.resolve(name), !outputs.partOfScan());
  }

  /** The names of all of a series' columns. */
  public static List<String> header(Course course) {
    List<String> header = new ArrayList<>(List.of("iteration", "time"));
    header.addAll(course.columns());
    return header;
  }
}
