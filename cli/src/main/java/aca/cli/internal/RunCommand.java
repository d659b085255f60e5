package aca.cli.internal;

import aca.common.InputException;
import aca.engine.internal.run.SimulationBuilder;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code aca run}. */
@Command(
    name = "run",
    description = "Run a model, and print its observables with their errors.",
    sortOptions = false,
    abbreviateSynopsis = true,
    modelTransformer = MachineOptions.MethodOptions.class)
final class RunCommand implements Callable<Integer> {
  @Mixin private ModelOptions model;
  @Mixin private LengthOptions length;

  @Option(names = "--out", paramLabel = "DIR", description = "Write the run folder.")
  private @Nullable Path folder;

  @Option(names = "--force", description = "Replace the run that the folder holds.")
  private boolean force;

  @Mixin private PictureOptions pictures;
  @Mixin private Job job;
  @Mixin private RankOptions ranks;

  @Override
  public Integer call() {
    SimulationBuilder simulation = model.simulation();
    length.applyTo(simulation);
    simulation.extras(pictures.words());
    if (folder != null) {
      simulation.out(folder);
    } else if (!pictures.words().isEmpty()) {
      throw new InputException(pictures.words().get(0) + " needs a folder; add --out DIR");
    }
    if (force) {
      simulation.force();
    }
    return job.run(ranks, simulation, folder);
  }
}
