package aca.cli.internal;

import aca.common.InputException;
import aca.common.Transport;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The {@code --ranks} option, and the one place where a command becomes a job of several ranks. */
final class RankOptions {
  @Option(names = "--ranks", paramLabel = "N", description = "Start N processes on this machine.")
  private int ranks = 1;

  /**
   * Runs the job on every rank and returns the exit status. Check the input first, so that a
   * mistake is reported before any rank starts. Only rank 0 prints results and writes files.
   *
   * @param fingerprint what all ranks must agree on, such as the model's text and the seed given
   */
  int launch(String fingerprint, Consumer<Transport> job) {
    if (ranks != 1) {
      throw new InputException("--ranks " + ranks + " needs a network transport");
    }
    job.accept(Transport.single());
    return 0;
  }
}
