package aca.bench.internal.kalgin;

import aca.bench.internal.suite.Bench;
import aca.bench.internal.suite.Goal;
import aca.bench.internal.suite.Samples;
import aca.bench.internal.suite.Section;
import aca.bench.internal.suite.Suite;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Task;
import aca.bench.internal.work.Turns;
import java.util.List;

/** What samples and checkpoints add to a run. */
public final class OverheadSuite implements Suite {
  private static final int ITERATIONS_PER_CHECKPOINT = 100;

  @Override
  public String name() {
    return "overhead";
  }

  @Override
  public String title() {
    return "Samples and checkpoints";
  }

  @Override
  public void run(Bench bench, Section section) {
    Case iterate = Sizes.large(bench.mode()).threads(Sizes.cores()).iterations(2);
    Case sample = iterate.task(Task.SAMPLE).iterations(10);
    // Two iterations have one checkpoint between them; the last one is not in a run's seconds.
    Case saving = iterate.task(Task.RUN_AND_SAVE);
    Turns turns = Turns.of(bench, List.of(iterate, sample, saving));
    Samples iteration = turns.time(iterate);
    Samples sampling = turns.time(sample);
    Samples checkpoint =
        turns
            .time(saving)
            .pair(iteration.pair(sampling, Double::sum), (all, rest) -> 2 * (all - rest));

    section.text(
        """
        The Ising model on %s sites, on all %d cores. A checkpoint's time is what a run that writes
        one into the temporary folder takes beyond its iterations and samples.
        """
            .formatted(iterate.size(), Sizes.cores()));
    double toMillis = iterate.cells() * 1e-6;
    section.figure("an iteration", iteration.mean().times(toMillis), "ms");
    section.figure("a sample", sampling.mean().times(toMillis), "ms");
    section.figure("a checkpoint", checkpoint.mean().times(toMillis), "ms");
    Samples added =
        sampling.pair(checkpoint, (each, rare) -> each + rare / ITERATIONS_PER_CHECKPOINT);
    section.target(
        "A sample every iteration and a checkpoint every hundred on %s: time added, in %%"
            .formatted(iterate.size()),
        added.over(iteration).mean().times(100),
        Goal.atMost(10));
  }
}
