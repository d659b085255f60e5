package aca.mpi.internal;

import java.util.Optional;
import java.util.stream.Stream;

/** The mpirun, or its daemon, that started this process. Killed outright, it stops no rank. */
final class Mpirun {
  private static final String NAMES =
      "(.*/)?(mpirun|mpiexec|orterun|orted|prterun|prted|prte|hydra_pmi_proxy)(\\.\\w+)?";

  private final Optional<ProcessHandle> launcher =
      ancestors().filter(process -> process.info().command().orElse("").matches(NAMES)).findFirst();

  /** Asks for ancestry, since a dead process looks alive until its own parent has noticed. */
  boolean isGone() {
    return launcher.isPresent() && ancestors().noneMatch(launcher.get()::equals);
  }

  private static Stream<ProcessHandle> ancestors() {
    return Stream.iterate(
            ProcessHandle.current().parent(),
            Optional::isPresent,
            process -> process.flatMap(ProcessHandle::parent))
        .map(Optional::orElseThrow);
  }
}
