package aca.cli.internal;

import aca.engine.internal.run.Machinery;
import aca.engine.internal.run.Methods;
import aca.engine.internal.spi.EngineProvider;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** What a job runs on. None of it changes a trajectory. */
final class MachineOptions {
  /** Gives a command the options that other modules' methods declare. */
  static final class MethodOptions implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      declared()
          .filter(option -> command.findOption(option.name()) == null)
          .forEach(
              option ->
                  command.addOption(
                      OptionSpec.builder("--" + option.name())
                          .type(String.class)
                          .paramLabel(
                              option.choices().isEmpty()
                                  ? "VALUE"
                                  : String.join("|", option.choices()))
                          .description(option.description().replace("%", "%%"))
                          .build()));
      return command;
    }
  }

  /** For shell completion. */
  static final class BackendNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Machinery.BACKENDS.iterator();
    }
  }

  @Option(
      names = "--backend",
      completionCandidates = BackendNames.class,
      paramLabel = "NAME",
      description = "auto (default), serial, cpu, opencl or cuda.")
  private @Nullable String backend;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Host threads for each rank (default: all cores).")
  private @Nullable Integer threads;

  @Option(names = "--device", paramLabel = "I", description = "Which device; see aca devices.")
  private @Nullable Integer device;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write every update (with --backend serial) or every event as CSV.")
  private @Nullable Path trace;

  private static Stream<EngineProvider.Option> declared() {
    return Methods.all().stream().flatMap(method -> method.options().stream());
  }

  void applyTo(Machinery machinery, CommandSpec command) {
    Optional.ofNullable(backend).ifPresent(machinery::backend);
    Optional.ofNullable(threads).ifPresent(machinery::threads);
    Optional.ofNullable(device).ifPresent(machinery::device);
    Optional.ofNullable(trace).ifPresent(machinery::trace);
    declared()
        .forEach(
            option -> {
              String value =
                  command.commandLine().getParseResult().matchedOptionValue(option.name(), null);
              Optional.ofNullable(value).ifPresent(text -> machinery.option(option.name(), text));
            });
  }

  boolean traces() {
    return trace != null;
  }
}
