package aca.cli.internal;

import aca.common.InputException;
import aca.common.internal.AtomicFile;
import aca.common.internal.OutputFolder;
import aca.common.internal.RealPath;
import aca.devs.internal.model.Model;
import aca.devs.internal.output.ChangeTable;
import aca.devs.internal.output.LineWriter;
import aca.devs.internal.output.MessageLog;
import aca.devs.internal.output.OutputTable;
import aca.devs.internal.run.Observer;
import aca.devs.internal.run.Parallelism.Stretch;
import aca.devs.internal.text.TextFile;
import aca.devs.internal.text.Times;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code aca celldevs} that name files to write, and the writing of them. */
final class CellDevsFiles {
  private static final String SUMMARY = "run.json";

  /** A file that is written line by line as the run goes. */
  private record Recording(Path file, Function<Consumer<CharSequence>, Observer> writer) {}

  @Option(names = "--changes", paramLabel = "F.csv", description = "Write every change of a cell.")
  private @Nullable Path changes;

  @Option(
      names = "--outputs",
      paramLabel = "F.csv",
      description = "Write every value that leaves the top model.")
  private @Nullable Path outputs;

  @Option(names = "--log", paramLabel = "F.log", description = "Write a log for CD++'s viewers.")
  private @Nullable Path log;

  @Option(
      names = "--log-style",
      paramLabel = "classic|parallel",
      description = "The log of sequential CD++ (default), or of CD++ 3 and later.")
  private MessageLog.Style style = MessageLog.Style.CLASSIC;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the report, with snapshots, and the run's figures.")
  private @Nullable Path folder;

  @Option(names = "--force", description = "Replace a run that the folder already holds.")
  private boolean force;

  private @Nullable CellDevsReport report;

  private List<Recording> recordings(Model model) {
    List<Recording> recordings = new ArrayList<>();
    if (changes != null) {
      recordings.add(new Recording(changes, out -> new ChangeTable(model.spaces(), out)));
    }
    if (log != null) {
      recordings.add(new Recording(log, out -> new MessageLog(model.spaces(), style, out)));
    }
    if (outputs != null) {
      recordings.add(new Recording(outputs, OutputTable::new));
    }
    if (folder != null
        && (outputs == null
            || !RealPath.of(outputs).equals(RealPath.of(folder).resolve("outputs.csv")))) {
      recordings.add(new Recording(folder.resolve("outputs.csv"), OutputTable::new));
    }
    return recordings;
  }

  /** Refuses names that cannot be written, or that would cost the user a file. */
  void check(Model model, List<TextFile> inputs) {
    Set<Path> taken = new HashSet<>();
    inputs.stream().map(TextFile::path).forEach(input -> taken.add(RealPath.of(input)));
    if (folder != null) {
      List.of(SUMMARY, "parallelism.csv", "report.html")
          .forEach(name -> taken.add(RealPath.of(folder).resolve(name)));
    }
    for (Recording recording : recordings(model)) {
      Path file = recording.file();
      Path parent = RealPath.of(file).getParent();
      boolean inNewFolder = folder != null && RealPath.of(folder).equals(parent);
      if (!taken.add(RealPath.of(file))) {
        throw new InputException("cannot write " + file + ": this run reads or writes it already");
      } else if (parent == null || (Files.exists(file) && !Files.isRegularFile(file))) {
        throw new InputException("cannot write " + file + ": it is not a plain file");
      } else if (!inNewFolder && !(Files.isDirectory(parent) && Files.isWritable(parent))) {
        throw new InputException("cannot write " + file + ": no such folder, or no permission");
      }
    }
  }

  /** Gives a run its observers. Their files appear only if the run returns. */
  void record(Model model, Consumer<List<Observer>> run) {
    List<Observer> observers = new ArrayList<>();
    if (folder != null) {
      OutputFolder.prepare(folder, force, SUMMARY);
      report = new CellDevsReport(model);
      observers.add(report);
    }
    record(recordings(model), observers, run);
  }

  private static void record(
      List<Recording> left, List<Observer> observers, Consumer<List<Observer>> run) {
    if (left.isEmpty()) {
      run.accept(observers);
      return;
    }
    Recording recording = left.get(0);
    AtomicFile.write(
        RealPath.of(recording.file()),
        out -> {
          observers.add(recording.writer().apply(new LineWriter(out, recording.file())));
          record(left.subList(1, left.size()), observers, run);
        });
  }

  /** Completes the folder, if one was asked for. */
  void finish(CellDevsSummary summary, String command, Consumer<String> notices) {
    if (folder == null || report == null) {
      return;
    }
    StringBuilder table = new StringBuilder("time,transitions,parallelism\n");
    for (Stretch stretch : summary.result().parallelism().overTime()) {
      table.append(Times.format(stretch.time())).append(',').append(stretch.transitions());
      table.append(',').append(stretch.parallelism()).append('\n');
    }
    AtomicFile.write(folder.resolve("parallelism.csv"), table.toString());
    AtomicFile.write(folder.resolve(SUMMARY), summary.json() + "\n");
    report.page(summary, command).write(folder.resolve("report.html"), notices);
  }
}
