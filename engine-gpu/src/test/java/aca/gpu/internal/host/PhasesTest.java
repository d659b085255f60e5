package aca.gpu.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.Transport;
import aca.engine.internal.exchange.Exchange;
import aca.engine.internal.kalgin.KalginEngine;
import aca.engine.internal.kalgin.Rules;
import aca.engine.internal.kalgin.Scenario;
import aca.engine.internal.plan.Counts;
import aca.engine.internal.plan.Ownership;
import aca.engine.internal.plan.Partition;
import aca.engine.internal.plan.Plan;
import aca.engine.internal.plan.PlanSize;
import aca.engine.internal.plan.Planner;
import aca.engine.internal.threads.Workers;
import aca.kernels.internal.rule.Geometry;
import org.junit.jupiter.api.Test;

class PhasesTest {
  /** The last imports, and a sample. */
  private static final int OTHER_LAUNCHES = 2;

  @Test
  void kalginsLatticeTakesAtMost64LaunchesInEachOfManyIterations() {
    Scenario large = Scenario.of(Rules.ising(2, 2.269), Geometry.periodic(32768, 2048), 20);
    Partition partition = KalginEngine.partition(large.setup(), 1);
    assertThat(new PlanSize(partition, 1).slices()).isOne();
    Ownership ownership = new Ownership(partition, 1);
    try (Workers workers = new Workers(1)) {
      Planner planner = new Planner(partition, Counts.NORMAL, 1, ownership.domains(0), 1, workers);
      Exchange exchange = new Exchange(ownership, planner, Transport.single());
      Plan plan = planner.newPlan();
      Phases phases = new Phases(Domains.of(partition, planner, exchange), plan);
      for (int iteration = 0; iteration < large.iterations(); iteration++) {
        planner.draw(plan, iteration, 0);
        phases.begin();
        phases.advanceAll();
        assertThat(phases.complete()).isTrue();
        assertThat(phases.count() + OTHER_LAUNCHES).isLessThanOrEqualTo(64);
      }
    }
  }
}
