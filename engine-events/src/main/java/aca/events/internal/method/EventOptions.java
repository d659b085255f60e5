package aca.events.internal.method;

import aca.common.InputException;
import aca.engine.internal.spi.EngineProvider.Option;
import aca.engine.internal.spi.Execution;
import aca.events.Rollback;
import aca.events.internal.Tuning;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The options of the event engine, and their meaning. */
final class EventOptions {
  static final List<Option> ALL =
      List.of(
          new Option(
              "rollback",
              List.of("breadth-first", "domain"),
              "What a late event undoes: what depends on it (default), or all later work."),
          new Option(
              "balance",
              List.of("on", "off"),
              "Whether columns migrate from busy workers (default on)."),
          new Option(
              "balance-tolerance",
              List.of(),
              "The share by which a worker's load may pass the mean (default 0.1)."),
          new Option(
              "optimism",
              List.of(),
              "How many uncommitted events a worker may hold (default: adapts)."),
          new Option(
              "delays",
              List.of(),
              "A seed for pauses of the workers, to force rollbacks in tests."),
          new Option(
              "check-undo",
              List.of("on", "off"),
              "Undo and repeat every event on one thread, comparing the states (default off)."));

  private EventOptions() {}

  /** Throws an InputException for what events cannot do. */
  static Tuning tuning(Execution execution) {
    String backend = execution.backend();
    if (backend.equals("opencl") || backend.equals("cuda") || execution.device() != null) {
      throw new InputException(
          "events cannot run on a GPU: their order depends on the state, so the host cannot plan it"
              + " ahead; use --backend cpu or serial, without --device");
    }
    if (backend.equals("serial") && execution.transport().size() > 1) {
      throw new InputException("--backend serial runs on one rank; use --backend cpu with --ranks");
    }
    Map<String, String> given = execution.options();
    for (Option option : ALL) {
      String value = given.get(option.name());
      if (value != null && !option.choices().isEmpty() && !option.choices().contains(value)) {
        throw new InputException(
            "--%s takes %s, not '%s'"
                .formatted(option.name(), String.join(" or ", option.choices()), value));
      }
    }
    int optimism = number(given, "optimism", Integer::valueOf, 0);
    if (optimism == 0 && given.containsKey("optimism")) {
      throw Tuning.badOptimism(optimism);
    }
    return new Tuning(
        backend.equals("serial") ? 1 : execution.threads(),
        "domain".equals(given.get("rollback")) ? Rollback.DOMAIN : Rollback.BREADTH_FIRST,
        !"off".equals(given.get("balance")),
        number(given, "balance-tolerance", Double::valueOf, Tuning.DEFAULT.tolerance()),
        optimism,
        number(given, "delays", Long::valueOf, 0L),
        "on".equals(given.get("check-undo")));
  }

  private static <T> T number(
      Map<String, String> given, String name, Function<String, T> parser, T standard) {
    String text = given.get(name);
    try {
      return text == null ? standard : parser.apply(text.strip());
    } catch (NumberFormatException e) {
      String kind = standard instanceof Double ? "a number" : "a whole number";
      throw new InputException("--%s takes %s, not '%s'".formatted(name, kind, text));
    }
  }
}
