package aca.engine.internal.kalgin;

import aca.common.Transport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a run happens. None of it changes the trajectory.
 *
 * @param backend a name from {@link Backends#names}
 * @param threads for this rank
 * @param device null to choose by the rank's number on its node
 * @param notices takes lines for the user
 */
public record Hardware(
    String backend,
    int threads,
    @Nullable Integer device,
    Transport transport,
    Consumer<String> notices) {

  /** One rank, with no notices. */
  public static Hardware of(String backend, int threads) {
    return new Hardware(backend, threads, null, Transport.single(), notice -> {});
  }

  public Hardware on(Transport ranks) {
    return new Hardware(backend, threads, device, ranks, notices);
  }
}
