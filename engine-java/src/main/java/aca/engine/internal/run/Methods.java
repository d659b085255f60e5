package aca.engine.internal.run;

import aca.common.InputException;
import aca.common.internal.Nearest;
import aca.engine.internal.spi.AgentModel;
import aca.engine.internal.spi.EngineProvider;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The values of {@code --method}: Kalgin's, and those of the modules on the class path. */
public final class Methods {
  private static final List<EngineProvider> ALL =
      Stream.concat(
              Stream.of(new KalginMethod()),
              ServiceLoader.load(EngineProvider.class, Methods.class.getClassLoader()).stream()
                  .map(ServiceLoader.Provider::get))
          .toList();

  private Methods() {}

  public static List<EngineProvider> all() {
    return ALL;
  }

  static EngineProvider named(String name) {
    for (EngineProvider provider : ALL) {
      if (provider.method().equals(name)) {
        return provider;
      }
    }
    throw new InputException(
        name.equals("events")
            ? "the events method needs aca-engine-events on the class path"
            : Nearest.unknown("method", name, ALL.stream().map(EngineProvider::method).toList()));
  }

  static List<String> agentNames() {
    return ALL.stream().flatMap(each -> each.agentModels().stream()).map(AgentModel::name).toList();
  }

  static Optional<Template> agent(String name) {
    for (EngineProvider provider : ALL) {
      for (AgentModel model : provider.agentModels()) {
        if (model.name().equals(name)) {
          return Optional.of(new AgentTemplate(model, provider.method()));
        }
      }
    }
    return Optional.empty();
  }
}
