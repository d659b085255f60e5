package aca.engine.internal.kalgin;

import aca.common.InputException;
import aca.common.RunException;
import aca.common.internal.Nearest;
import aca.engine.internal.cpu.CpuBackend;
import aca.engine.internal.serial.SerialBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The one list of back ends, for the command, the contract tests and the benchmarks. */
public final class Backends {
  public static final String AUTO = "auto";

  /** An executor, with the name of the back end that made it. */
  record Opened(String backend, Executor executor) {}

  private static final Backend CPU = new CpuBackend();

  /** In the order in which {@code auto} tries them. */
  private static final List<Backend> DEVICES =
      ServiceLoader.load(Backend.class).stream().map(ServiceLoader.Provider::get).toList();

  private Backends() {}

  public static List<Backend> all() {
    return Stream.concat(Stream.of(new SerialBackend(), CPU), DEVICES.stream()).toList();
  }

  /** What {@code --backend} takes. */
  public static List<String> names() {
    return Stream.concat(Stream.of(AUTO), all().stream().map(Backend::name)).toList();
  }

  static Opened open(Job job) {
    String name = job.hardware().backend();
    if (job.trace() != null && !name.equals(SerialBackend.NAME)) {
      throw new InputException("--trace needs --backend serial");
    }
    if (name.equals(AUTO)) {
      return openFastest(job);
    }
    Backend backend =
        all().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new InputException(Nearest.unknown("back end", name, names())));
    return new Opened(name, backend.open(job, false));
  }

  private static Opened openFastest(Job job) {
    List<String> reasons = new ArrayList<>();
    for (Backend backend : DEVICES) {
      try {
        return announce(job, new Opened(backend.name(), backend.open(job, true)), reasons);
      } catch (RunException e) {
        reasons.add(backend.name() + ": " + e.getMessage());
      }
    }
    return announce(job, new Opened(CPU.name(), CPU.open(job, true)), reasons);
  }

  private static Opened announce(Job job, Opened opened, List<String> reasons) {
    String device = opened.executor().device();
    job.hardware()
        .notices()
        .accept(
            "back end "
                + opened.backend()
                + (device == null ? "" : " on " + device)
                + (reasons.isEmpty() ? "" : " (" + String.join("; ", reasons) + ")"));
    return opened;
  }
}
