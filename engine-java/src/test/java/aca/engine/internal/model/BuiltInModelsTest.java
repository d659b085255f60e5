package aca.engine.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import aca.kernels.internal.rule.Rule;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuiltInModelsTest {
  @ParameterizedTest
  @CsvSource({
    "ising,1,2", "ising-glauber,1,2", "ising3d,1,2", "potts,1,3", "kawasaki,1,4", "zgb,1,5",
    "langmuir,1,2", "dimers,2,4", "contact,2,2", "tasep,1,1", "tasep-open,1.7,3", "sir,6,2",
    "growth,1001,5", "co-oxidation,0,32"
  })
  void hasTheAttemptRateAndPlacementsThatItsFileImplies(String name, double rate, int placements) {
    BoundModel model = ModelDefinition.builtIn(name).bind(Map.of());
    Rule rule = model.rule(model.geometry(null, null));
    assertThat(rule.timed()).hasSize(placements);
    if (rate > 0) {
      assertThat(rule.attemptRate()).isEqualTo(rate);
    }
    assertThat(model.unusedNames()).isEmpty();
  }
}
