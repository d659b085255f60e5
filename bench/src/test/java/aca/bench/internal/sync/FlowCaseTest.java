package aca.bench.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import aca.bench.internal.results.Draft;
import aca.bench.internal.results.Measured.Occasion;
import aca.common.Transport;
import aca.sync.Borders;
import aca.sync.internal.Engine;
import aca.sync.internal.flow.Sciddica;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FlowCaseTest {
  private final FlowCase flow = FlowCase.generated();

  @Test
  void theFullPassGivesTheEnginesBits() {
    Engine engine = flow.start(1, true, Transport.single());
    engine.advance(60);
    double[] expected = Sciddica.thickness(engine);
    assertThat(expected).isNotEqualTo(flow.slide().thickness());
    assertThat(new FullPass(flow.slide()).inOneSweep(60)).isEqualTo(expected);
  }

  @Test
  void theTableAccountsForEveryBorder() {
    BorderTable table = BorderTable.measure(flow, 100);
    assertThat(table.byParts()).containsOnlyKeys(2, 4, 8, 16);
    table
        .byParts()
        .forEach(
            (parts, each) -> {
              Borders all = Borders.total(each);
              assertThat(all.sent() + all.avoided()).isEqualTo(400L * (parts - 1));
            });
    Draft draft = new Draft(new FlowSuite());
    table.writeTo(draft, true);
    assertThat(draft.finish(new Occasion("", 0, "", "", Map.of()), null).markdown())
        .contains("| 15920 |", "| 16 | 16 | " + table.byParts().get(16).get(15).sent() + " |");
  }
}
