package aca.cli.internal;

import aca.common.InputException;
import aca.common.Transport;
import aca.common.internal.Collectives;
import aca.devs.internal.atomic.UserTypes;
import aca.devs.internal.model.Model;
import aca.devs.internal.run.Observer;
import aca.devs.internal.run.Result;
import aca.devs.internal.run.Settings;
import aca.devs.internal.run.Simulation;
import aca.devs.internal.text.TextFile;
import aca.devs.internal.text.Times;
import aca.reports.internal.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code aca celldevs}: runs a CD++ model file. */
@Command(
    name = "celldevs",
    description = "Run a CD++ model with Parallel Cell-DEVS.",
    sortOptions = false)
final class CellDevsCommand implements Callable<Integer> {
  private static final int MAX_THREADS = 256;

  /** With fewer, a thread costs more than it gives. */
  private static final int CELLS_PER_THREAD = 16_384;

  /** Drawn seeds stay below this, so that every reader of JSON gets them right. */
  private static final long DRAWN_SEEDS = 1L << 48;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE.ma", description = "The model file.")
  private Path file;

  @Option(
      names = "--until",
      required = true,
      paramLabel = "hh:mm:ss:ms",
      description = "The last time to run, such as 00:00:10:000.")
  private String until;

  @Option(names = "--events", paramLabel = "F.ev", description = "Inputs of the top model.")
  private @Nullable Path events;

  @Option(
      names = "--quantum",
      paramLabel = "Q",
      description = "Publish a value only when it crosses a multiple of Q.")
  private double quantum;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Without it, one is drawn and reported.")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for each rank (default: as many as the model's size can use).")
  private @Nullable Integer threads;

  @Mixin private RankOptions ranks;
  @Mixin private CellDevsFiles files;

  @Option(names = "--json", description = "Print one JSON object instead of the table.")
  private boolean json;

  @Option(
      names = "--atomic",
      paramLabel = "F.java",
      description = "A Java file with atomic models; repeatable.")
  private List<Path> javaFiles = new ArrayList<>();

  @Option(
      names = "--class-path",
      paramLabel = "PATH",
      description = "Jars and folders with compiled atomic models, or what they use.")
  private String classPath = "";

  @Option(
      names = "--max-rounds",
      paramLabel = "N",
      description = "Zero-delay rounds at one instant that count as an endless loop.")
  private @Nullable Long maxRounds;

  @Override
  public Integer call() {
    long stop =
        Times.parse(until)
            .orElseThrow(
                () ->
                    new InputException(
                        "--until takes hh:mm:ss:ms, such as 00:00:10:000, not '" + until + "'"));
    if (!(quantum >= 0) || Double.isInfinite(quantum)) {
      throw new InputException("--quantum must be a number, 0 or more");
    } else if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
      throw new InputException("--threads must be between 1 and " + MAX_THREADS);
    } else if (maxRounds != null && maxRounds < 1) {
      throw new InputException("--max-rounds must be 1 or more");
    }
    List<TextFile> sources = javaFiles.stream().map(TextFile::read).toList();
    Model model = Model.read(file, events, UserTypes.find(classPath, sources));
    List<TextFile> inputs = Stream.concat(model.files().stream(), sources.stream()).toList();
    files.check(model, inputs);
    String texts =
        inputs.stream()
            .map(TextFile::text)
            .map(text -> text.length() + ":" + text.hashCode())
            .collect(Collectors.joining(" "));
    return ranks.launch(
        "%s %s %s %s %s".formatted(stop, quantum, seed, maxRounds, texts),
        transport -> work(model, stop, transport));
  }

  private void work(Model model, long stop, Transport transport) {
    long drawn = seed != null ? seed : ThreadLocalRandom.current().nextLong(DRAWN_SEEDS);
    long agreed =
        Collectives.toLongs(Collectives.broadcast(transport, Collectives.toBytes(drawn)))[0];
    long useful = Math.max(1, model.cells() / transport.size() / CELLS_PER_THREAD);
    int cores = Math.min(MAX_THREADS, transport.cores());
    Settings settings =
        new Settings(
            agreed,
            quantum,
            threads != null ? threads : (int) Math.min(cores, useful),
            maxRounds != null ? maxRounds : 0,
            false);
    CellDevsSummary summary = new CellDevsSummary(model, settings, stop, transport.size());
    if (transport.rank() != 0) {
      simulate(model, settings, stop, transport, List.of(), summary);
      return;
    }
    files.record(
        model, observers -> simulate(model, settings, stop, transport, observers, summary));
    summary.warnings().forEach(this::notice);
    files.finish(summary, commandLine(agreed), this::notice);
    spec.commandLine().getOut().println(json ? summary.json() : summary.table());
  }

  private static void simulate(
      Model model,
      Settings settings,
      long stop,
      Transport transport,
      List<Observer> recorders,
      CellDevsSummary summary) {
    List<Observer> observers = new ArrayList<>(recorders);
    observers.add(summary);
    try (Simulation simulation = new Simulation(model, settings, transport, observers)) {
      long start = System.nanoTime();
      simulation.advance(stop);
      double seconds = (double) (System.nanoTime() - start) * 1e-9;
      Result result = simulation.finish();
      summary.finish(result, seconds);
    }
  }

  private String commandLine(long usedSeed) {
    List<String> words = new ArrayList<>(List.of("aca"));
    words.addAll(spec.root().commandLine().getParseResult().originalArgs());
    if (seed == null) {
      words.addAll(List.of("--seed", Long.toString(usedSeed)));
    }
    return Report.shellLine(words);
  }

  private void notice(String text) {
    spec.commandLine().getErr().println("aca: warning: " + text.replaceAll("\\p{Cntrl}+", " "));
  }
}
