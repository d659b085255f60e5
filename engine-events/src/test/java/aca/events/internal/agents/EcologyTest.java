package aca.events.internal.agents;

import static org.assertj.core.api.Assertions.assertThat;

import aca.engine.RunResult;
import aca.engine.Sample;
import aca.engine.Simulation;
import aca.events.EventRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EcologyTest {
  private static Simulation small(String model) {
    return Simulation.of(model).size(40).seed(2).backend("serial");
  }

  @Test
  void eachMealCancelsTheEventOfOneFish() {
    Map<String, Double> barren = Map.of("fish_breed", 1e9);
    try (EventRun run = EventRun.of(Ecology.WATOR.create(barren, 40, 40), 40, 40).start()) {
      long before = fish(run);
      run.advanceTo(5);

      assertThat(run.counts().cancelled()).isPositive().isEqualTo(before - fish(run));
    }
  }

  private static long fish(EventRun run) {
    return Arrays.stream(run.words(0)).filter(word -> (word & 3) == 1).count();
  }

  @Test
  void fishAloneFillTheOceanAndSharksAloneStarve() {
    assertThat(small("wator").set("sharks", 0).time(40).run().last("fish")).isOne();
    Simulation sharks = small("wator").set("fish", 0);
    assertThat(sharks.time(2.9).run().last("sharks")).isPositive();
    assertThat(sharks.time(9).run().last("sharks")).isZero();
  }

  @Test
  void sharksAndFishPersistTogether() {
    RunResult result = small("wator").size(64).time(100).run();

    assertThat(result.last("fish")).isPositive();
    assertThat(result.last("sharks")).isPositive();
  }

  @Test
  void infectionPassesOnlyFromTicksToMiceToTicks() {
    Simulation clean = small("lyme").time(60).set("infected", 0);
    assertThat(clean.run().last("infected_mice")).isZero();
    assertThat(small("lyme").time(60).set("tick_to_mouse", 0).run().last("infected_mice")).isZero();

    RunResult cycle = small("lyme").time(60).run();
    RunResult broken = small("lyme").time(60).set("mouse_to_tick", 0).run();
    assertThat(cycle.last("infected_mice")).isPositive();
    assertThat(cycle.last("infected_nymphs")).isGreaterThan(2 * broken.last("infected_nymphs"));
  }

  @Test
  void withoutDeerNoLarvaeHatch() {
    List<Sample> samples = new ArrayList<>();
    RunResult none = small("lyme").time(90).set("deer", 0).onSample(samples::add).run();

    assertThat(samples.stream().map(sample -> -sample.values().get("larvae")).toList()).isSorted();
    assertThat(small("lyme").time(90).set("deer", 0.1).run().last("larvae"))
        .isGreaterThan(1.2 * none.last("larvae"));
  }

  @Test
  void movingNeitherMakesNorLosesADeer() {
    List<Sample> samples = new ArrayList<>();
    Simulation herd = small("lyme").set("deer", 0.3).set("deer_life", 1e9).set("deer_births", 0);
    herd.time(10).onSample(samples::add).run();

    assertThat(samples.stream().map(sample -> sample.values().get("deer")).distinct()).hasSize(1);
  }
}
