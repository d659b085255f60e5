package aca.gpu.internal;

import aca.common.RunException;
import aca.common.Transport;
import aca.engine.internal.kalgin.Hardware;
import aca.engine.internal.kalgin.Rules;
import aca.engine.internal.kalgin.Scenario;
import aca.kernels.internal.rule.Geometry;

/** Tries back ends in a JVM of its own, and prints what a user would be told. */
final class Probe {
  static final String MATCHES = "matches serial";

  private Probe() {}

  /** The back ends, with commas between, and perhaps a device's number. */
  public static void main(String[] args) {
    Scenario scenario = Scenario.of(Rules.ising(2, 2.269), Geometry.periodic(20, 20), 2, 8, 8);
    Integer device = args.length > 1 ? Integer.valueOf(args[1]) : null;
    for (String backend : args[0].split(",")) {
      try {
        Hardware hardware =
            new Hardware(backend, 1, device, Transport.single(), System.out::println);
        System.out.println(scenario.run(hardware).equals(scenario.serial()) ? MATCHES : "differs");
      } catch (RunException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
