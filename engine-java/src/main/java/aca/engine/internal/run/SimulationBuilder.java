package aca.engine.internal.run;

import aca.common.InputException;
import aca.common.Transport;
import aca.common.internal.Nearest;
import aca.engine.Model;
import aca.engine.Sample;
import aca.engine.Simulation;
import aca.engine.internal.model.ModelDefinition;
import aca.engine.internal.spi.AgentModel;
import aca.engine.internal.spi.Execution;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one {@link Simulation}, with the few further methods that the commands need. */
public final class SimulationBuilder implements Simulation {
  private final Template template;
  private final String model;
  private final @Nullable Progress saved;
  private final @Nullable Trajectory savedTrajectory;

  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final Map<String, String> schedules = new LinkedHashMap<>();
  private double scheduleStep = 1;
  private @Nullable String size;
  private @Nullable String boundary;
  private @Nullable String init;
  private @Nullable Long seed;
  private @Nullable String domain;
  private String counts = "normal";
  private String method;

  private @Nullable Span length;
  private Span burnIn = Span.NONE;
  private Span every = Span.ONE;
  private @Nullable Span checkpointEvery;
  private List<String> extras = List.of();

  private final Machinery machinery = new Machinery();
  private @Nullable Path folder;
  private boolean force;
  private final List<Watcher> watchers = new ArrayList<>();
  private @Nullable Watcher finalState;
  private @Nullable Consumer<Sample> samples;
  private BooleanSupplier stop = () -> false;

  private SimulationBuilder(Template template, String model, @Nullable SavedRun run) {
    this.template = template;
    this.model = model;
    method = template.method();
    saved = run == null ? null : run.progress();
    savedTrajectory = run == null ? null : run.recipe().trajectory();
  }

  public static SimulationBuilder of(Model model) {
    boolean builtIn =
        Model.builtInNames().contains(model.name())
            && Model.builtIn(model.name()).text().equals(model.text());
    return new SimulationBuilder(
        new FileTemplate(ModelDefinition.parse(model.text(), model.source())),
        builtIn ? model.name() : model.source(),
        null);
  }

  public static SimulationBuilder of(String model) {
    return new SimulationBuilder(
        Methods.agent(model).orElseGet(() -> FileTemplate.load(model)), model, null);
  }

  static SimulationBuilder of(AgentModel model) {
    return new SimulationBuilder(new AgentTemplate(model, "events"), model.name(), null);
  }

  public static SimulationBuilder resume(Path folder) {
    return resume(folder, null);
  }

  static SimulationBuilder resume(Path folder, @Nullable AgentModel agents) {
    try (SavedRun run = SavedRun.in(folder)) {
      Trajectory trajectory = run.recipe().trajectory();
      Template template =
          agents == null ? template(trajectory) : new AgentTemplate(agents, trajectory.method());
      SimulationBuilder builder = new SimulationBuilder(template, trajectory.model(), run);
      Timing timing = run.recipe().timing();
      builder.length = timing.length();
      builder.burnIn = timing.burnIn();
      builder.every = timing.every();
      builder.checkpointEvery = timing.checkpointEvery();
      builder.extras = run.recipe().extras();
      builder.folder = folder;
      return builder;
    }
  }

  /** The model that a stored recipe holds or names. */
  static Template template(Trajectory stored) {
    if (stored.text() != null) {
      return new FileTemplate(ModelDefinition.parse(stored.text(), stored.model()));
    }
    return Methods.agent(stored.model())
        .orElseThrow(() -> new InputException("the model " + stored.model() + " is not built in"));
  }

  private SimulationBuilder fresh(String what) {
    if (saved != null) {
      throw new InputException("a resumed run keeps its " + what);
    }
    return this;
  }

  static String oneOf(String kind, String given, List<String> known) {
    String name = given.toLowerCase(Locale.ROOT);
    if (!known.contains(name)) {
      throw new InputException(Nearest.unknown(kind, given, known));
    }
    return name;
  }

  @Override
  public SimulationBuilder size(int... cells) {
    return size(Sizes.text(cells));
  }

  public SimulationBuilder size(String cells) {
    fresh("size").size = cells;
    return this;
  }

  @Override
  public SimulationBuilder boundary(String edges) {
    fresh("boundary").boundary = edges;
    return this;
  }

  @Override
  public SimulationBuilder set(String parameter, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(parameter + " must be a finite number, not " + value);
    }
    fresh("parameters").parameters.put(parameter, value);
    return this;
  }

  @Override
  public SimulationBuilder schedule(String parameter, String expression) {
    fresh("schedules").schedules.put(parameter, expression);
    return this;
  }

  @Override
  public SimulationBuilder scheduleStep(double time) {
    fresh("schedules").scheduleStep = Span.time("--schedule-step", time, false).amount();
    return this;
  }

  @Override
  public SimulationBuilder init(String firstState) {
    fresh("state").init = firstState;
    return this;
  }

  @Override
  public SimulationBuilder seed(long value) {
    fresh("seed").seed = value;
    return this;
  }

  @Override
  public SimulationBuilder domain(int... cells) {
    return domain(Sizes.text(cells));
  }

  public SimulationBuilder domain(String cells) {
    fresh("domains").domain = cells;
    return this;
  }

  @Override
  public SimulationBuilder counts(String name) {
    fresh("counts").counts = oneOf("--counts", name, List.of("normal", "exact"));
    return this;
  }

  @Override
  public SimulationBuilder method(String name) {
    fresh("method").method = Methods.named(name.toLowerCase(Locale.ROOT)).method();
    return this;
  }

  @Override
  public SimulationBuilder iterations(long total) {
    length = Span.iterations("--iterations", total, 0);
    return this;
  }

  @Override
  public SimulationBuilder time(double total) {
    length = Span.time("--time", total, true);
    return this;
  }

  @Override
  public SimulationBuilder burnIn(long iterations) {
    fresh("burn-in").burnIn = Span.iterations("--burn-in", iterations, 0);
    return this;
  }

  @Override
  public SimulationBuilder burnInTime(double time) {
    fresh("burn-in").burnIn = Span.time("--burn-in-time", time, true);
    return this;
  }

  @Override
  public SimulationBuilder every(long iterations) {
    fresh("samples").every = Span.iterations("--every", iterations, 1);
    return this;
  }

  @Override
  public SimulationBuilder everyTime(double time) {
    fresh("samples").every = Span.time("--every-time", time, false);
    return this;
  }

  @Override
  public SimulationBuilder backend(String backend) {
    machinery.backend(backend);
    return this;
  }

  @Override
  public SimulationBuilder threads(int threads) {
    machinery.threads(threads);
    return this;
  }

  @Override
  public SimulationBuilder device(int index) {
    machinery.device(index);
    return this;
  }

  @Override
  public SimulationBuilder option(String name, String value) {
    machinery.option(name, value);
    return this;
  }

  @Override
  public SimulationBuilder trace(Path file) {
    machinery.trace(file);
    return this;
  }

  @Override
  public SimulationBuilder onNotice(Consumer<String> listener) {
    machinery.notices(listener);
    return this;
  }

  @Override
  public SimulationBuilder out(Path path) {
    fresh("folder").folder = path;
    return this;
  }

  @Override
  public SimulationBuilder force() {
    force = true;
    return this;
  }

  @Override
  public SimulationBuilder checkpointEvery(long iterations) {
    checkpointEvery = Span.iterations("--checkpoint-every", iterations, 1);
    return this;
  }

  @Override
  public SimulationBuilder checkpointEveryTime(double time) {
    checkpointEvery = Span.time("--checkpoint-every-time", time, false);
    return this;
  }

  @Override
  public SimulationBuilder onSample(Consumer<Sample> listener) {
    samples = listener;
    return this;
  }

  @Override
  public SimulationBuilder stopWhen(BooleanSupplier wanted) {
    stop = wanted;
    return this;
  }

  @Override
  public SimulationBuilder finalState(OutputStream out) {
    finalState = new StateWriter(out);
    return this;
  }

  public SimulationBuilder watch(Watcher watcher) {
    watchers.add(watcher);
    return this;
  }

  /** Words of the command line that the checkpoint keeps for a command's own use. */
  public SimulationBuilder extras(List<String> words) {
    extras = List.copyOf(words);
    return this;
  }

  public Machinery machinery() {
    return machinery;
  }

  public Recipe recipe() {
    Trajectory trajectory =
        savedTrajectory != null
            ? savedTrajectory
            : new Trajectory(
                model,
                template.text(),
                new LinkedHashMap<>(parameters),
                new LinkedHashMap<>(schedules),
                scheduleStep,
                size,
                boundary,
                init,
                seed,
                domain,
                counts,
                method);
    return new Recipe(trajectory, new Timing(length, burnIn, every, checkpointEvery), extras);
  }

  /** Finds whatever is wrong without starting anything. */
  public Course check() {
    Course course = new Course(template, recipe(), saved);
    machinery.check(course);
    if (checkpointEvery != null && folder == null) {
      throw new InputException("checkpoints need a folder; add --out DIR");
    }
    return course;
  }

  /** Makes a checked run on all ranks together. */
  public Outcome run(Course course, Transport transport) {
    Execution execution = machinery.on(transport);
    List<Watcher> all = Stream.concat(watchers.stream(), Stream.ofNullable(finalState)).toList();
    Outputs outputs = new Outputs(folder, force, false, all, samples, stop);
    return saved != null && folder != null
        ? Runner.resume(course, execution, outputs, folder)
        : Runner.start(course, execution, outputs);
  }

  @Override
  public Outcome run() {
    return run(check(), Transport.single());
  }
}
