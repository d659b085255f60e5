package aca.engine.internal.run;

import aca.common.InputException;
import aca.common.Transport;
import aca.common.internal.Nearest;
import aca.engine.internal.spi.EngineProvider;
import aca.engine.internal.spi.EngineProvider.Option;
import aca.engine.internal.spi.Execution;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects and checks the settings that make an {@link Execution}. */
public final class Machinery {
  /** The option by which an engine can tell threads that were asked for from a default. */
  public static final String THREADS = "threads";

  public static final List<String> BACKENDS = List.of("auto", "serial", "cpu", "opencl", "cuda");

  /** More than this is a slip of the finger. */
  private static final int MAX_THREADS = 4096;

  private String backend = "auto";
  private @Nullable Integer threads;
  private @Nullable Integer device;
  private final Map<String, String> options = new LinkedHashMap<>();
  private @Nullable Path trace;
  private Consumer<String> notices = notice -> {};

  public void backend(String name) {
    backend = SimulationBuilder.oneOf("back end", name, BACKENDS);
  }

  public void threads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new InputException("--threads must be from 1 to " + MAX_THREADS + ", not " + count);
    }
    threads = count;
  }

  public void device(int index) {
    if (index < 0) {
      throw new InputException("--device must be 0 or more, not " + index);
    }
    device = index;
  }

  public void option(String name, String value) {
    Map<String, Option> known = new LinkedHashMap<>();
    Methods.all().forEach(method -> method.options().forEach(each -> known.put(each.name(), each)));
    Option option = known.get(name);
    if (option == null) {
      throw new InputException(Nearest.unknown("option", name, known.keySet()));
    }
    List<String> choices = option.choices();
    options.put(
        name, choices.isEmpty() ? value : SimulationBuilder.oneOf("--" + name, value, choices));
  }

  public void trace(Path file) {
    trace = file;
  }

  public void notices(Consumer<String> listener) {
    notices = listener;
  }

  /** Refuses what the run's method cannot do. */
  public void check(Course course) {
    EngineProvider method = course.method();
    for (String name : options.keySet()) {
      if (method.options().stream().noneMatch(option -> option.name().equals(name))) {
        throw new InputException("--" + name + " is not an option of --method " + method.method());
      }
    }
    method.check(on(Transport.single()));
  }

  /** What one rank uses. Only rank 0's notices are passed on. */
  public Execution on(Transport transport) {
    Map<String, String> given = new HashMap<>(options);
    if (threads != null) {
      given.put(THREADS, threads.toString());
    }
    return new Execution(
        backend,
        threads != null ? threads : transport.cores(),
        device,
        transport,
        given,
        trace,
        transport.rank() == 0 ? notices : notice -> {});
  }
}
