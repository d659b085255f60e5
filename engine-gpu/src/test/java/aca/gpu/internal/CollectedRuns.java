package aca.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.Transport;
import aca.common.internal.LocalRanks;
import aca.engine.internal.kalgin.Hardware;
import aca.engine.internal.kalgin.KalginEngine;
import aca.engine.internal.kalgin.Rules;
import aca.engine.internal.kalgin.Scenario;
import aca.kernels.internal.rule.Geometry;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** OpenCL runs with full collections between their calls, which move the arrays behind buffers. */
final class CollectedRuns {
  static final String PASSED = "nothing was lost";

  /** Lies below the arrays, and is given up piece by piece so that each collection moves them. */
  private static final List<byte[]> BALLAST = new ArrayList<>();

  private CollectedRuns() {}

  private static synchronized void collect() {
    if (!BALLAST.isEmpty()) {
      BALLAST.remove(0);
    }
    System.gc();
  }

  public static void main(String[] args) {
    for (int piece = 0; piece < 400; piece++) {
      BALLAST.add(new byte[100_000]);
    }
    Hardware device =
        new Hardware("opencl", 1, Integer.valueOf(args[0]), Transport.single(), notice -> {});
    Scenario scenario = Scenario.of(Rules.swap(2), Geometry.periodic(72, 12), 2, 12, 12);
    List<String> expected = run(scenario, Hardware.of("serial", 1));
    assertThat(run(scenario, device)).isEqualTo(expected);
    List<List<String>> ranks =
        LocalRanks.run(
            2,
            transport ->
                transport.rank() == 0
                    ? run(scenario, device.on(collecting(transport)))
                    : run(scenario, Hardware.of("cpu", 1).on(transport)));
    assertThat(ranks.get(0)).isEqualTo(expected);
    System.out.println(PASSED);
  }

  /** A rank sends between its phases, so this collects in the middle of a slice. */
  private static Transport collecting(Transport real) {
    return (Transport)
        Proxy.newProxyInstance(
            Transport.class.getClassLoader(),
            new Class<?>[] {Transport.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("send")) {
                collect();
              }
              return method.invoke(real, arguments);
            });
  }

  private static List<String> run(Scenario scenario, Hardware hardware) {
    Runnable between = hardware.backend().equals("opencl") ? CollectedRuns::collect : () -> {};
    List<String> seen = new ArrayList<>();
    try (KalginEngine engine = DeviceContract.open(scenario, hardware)) {
      for (int iteration = 0; iteration < scenario.iterations(); iteration++) {
        between.run();
        engine.iterate(iteration);
        between.run();
        engine.setRule(scenario.setup().rule().withAttemptRate(5));
        between.run();
        var census = engine.census(true);
        seen.add(Arrays.toString(census.bonds()) + Arrays.toString(census.firings()));
      }
      between.run();
      seen.add(Arrays.toString(Scenario.lattice(engine)));
    }
    return seen;
  }
}
