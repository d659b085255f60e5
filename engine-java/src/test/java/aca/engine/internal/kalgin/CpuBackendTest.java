package aca.engine.internal.kalgin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CpuBackendTest extends BackendContract {
  @Override
  protected Hardware hardware(int threads) {
    return Hardware.of("cpu", threads);
  }

  @Override
  protected int scenarios() {
    return Integer.getInteger("aca.scenarios", 400);
  }

  @Test
  void theGeneralKernelOnWholeBytesGivesWhatPackedTilesDo() {
    for (int seed = 0; seed < 100; seed++) {
      Scenario scenario = Scenario.random(30_000 + seed);
      assertThat(scenario.run(hardware(1), 1, 8))
          .as("%s", scenario)
          .isEqualTo(scenario.run(hardware(1)));
    }
  }
}
