package aca.engine.internal.kalgin;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.internal.LocalRanks;
import aca.kernels.internal.rule.Geometry;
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
  void domainsThatGiveWayToTheirRanksSendsMatchSerial() {
    // With so short a border, a domain runs for more than a burst before it must wait.
    Scenario wide = Scenario.of(Rules.ising(2, 2.269), Geometry.periodic(65536, 8), 2, 32768, 8);
    assertThat(LocalRanks.run(2, ranks -> wide.run(hardware(1).on(ranks))).get(0))
        .isEqualTo(wide.serial());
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
