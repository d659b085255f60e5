package aca.cli.internal;

import aca.common.InputException;
import aca.engine.internal.run.SimulationBuilder;
import aca.engine.internal.scan.Scan;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code aca resume}. */
@Command(
    name = "resume",
    description = {
      "Go on with a run or a scan, on any back end, threads or ranks.",
      "Without --iterations or --time, a run goes to the length it was last given."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    modelTransformer = MachineOptions.MethodOptions.class)
final class ResumeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The folder that --out named.")
  private Path folder;

  @Mixin private LengthOptions length;
  @Mixin private Job job;
  @Mixin private RankOptions ranks;

  @Override
  public Integer call() {
    if (Scan.isIn(folder)) {
      if (length.anyGiven()) {
        throw new InputException(folder + " holds a scan, which keeps its length and checkpoints");
      }
      return job.scan(ranks, Scan.storedIn(folder), folder, false);
    }
    SimulationBuilder simulation = SimulationBuilder.resume(folder);
    length.applyTo(simulation);
    return job.run(ranks, simulation, folder);
  }
}
