package aca.engine.internal.model;

import aca.engine.Model;
import aca.engine.Simulation;
import aca.engine.internal.kalgin.Hardware;
import aca.engine.internal.kalgin.KalginEngine;
import aca.engine.internal.kalgin.KalginSetup;
import aca.engine.internal.plan.Counts;
import aca.engine.internal.state.StateSource;
import aca.kernels.internal.rule.Geometry;
import aca.kernels.internal.rule.Rule;
import java.util.Map;

/** Short ways from a model's text to what the tests look at. */
final class Models {
  private Models() {}

  /** The top of a file with the states a, b and c. */
  static String on(String lattice) {
    return "lattice = '%s'\nstates = ['a', 'b', 'c']\n".formatted(lattice);
  }

  /** A process table; the states are separated by commas. */
  static String process(String from, String to, String rate, String... keys) {
    return "[[process]]\nfrom = %s\nto = %s\nrate = \"%s\"\n%s\n"
        .formatted(list(from), list(to), rate, String.join("\n", keys));
  }

  private static String list(String states) {
    return "['" + states.replace(",", "', '") + "']";
  }

  static BoundModel bind(String text) {
    return ModelDefinition.parse(text, "m.toml").bind(Map.of());
  }

  static Rule rule(String text) {
    BoundModel model = bind(text);
    return model.rule(model.geometry(null, null));
  }

  static Simulation simulation(String text) {
    return seeded(Model.parse(text, "m.toml"));
  }

  static Simulation builtIn(String name) {
    return seeded(Model.builtIn(name));
  }

  /** A built-in model of the square lattice, moved to another. */
  static Simulation builtIn(String name, String lattice) {
    String text = Model.builtIn(name).text().replaceFirst("(?m)^size = .*", "");
    return simulation(text.replace("\"square\"", "\"" + lattice + "\""));
  }

  private static Simulation seeded(Model model) {
    return Simulation.of(model).seed(1).backend("cpu").threads(1);
  }

  static KalginEngine engine(
      BoundModel model, Geometry geometry, Counts counts, byte[] first, int... domain) {
    KalginSetup setup = new KalginSetup(geometry, model.rule(geometry), 1, domain, counts);
    return KalginEngine.open(setup, Hardware.of("cpu", 1), StateSource.of(first), null);
  }
}
