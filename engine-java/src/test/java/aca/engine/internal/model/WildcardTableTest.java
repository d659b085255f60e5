package aca.engine.internal.model;

import static aca.engine.internal.model.Models.process;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.kernels.internal.rule.Geometry;
import aca.kernels.internal.rule.Rule;
import aca.kernels.internal.rule.RuleTable;
import org.junit.jupiter.api.Test;

/** A "*" stands for every state, and must not multiply a table past its limit unnoticed. */
class WildcardTableTest {
  private static final String CHAIN = "lattice = 'chain'\nstates = 255\n";
  private static final String THREE = "sites = [[0], [1], [2]]";

  @Test
  void anInstantProcessHasOneTableForAllStatesAtAWildcard() {
    Rule rule = Models.rule(CHAIN + process("$a,*,$a", "0,*,0", "instant", THREE));
    RuleTable table = RuleTable.of(rule, Geometry.periodic(9), (dx, dy, dz, site) -> dx);
    assertThat(table.ints().length).isLessThan(1 << 20);
  }

  @Test
  void aTimedProcessCountsOnceForEachStateThatCanStartIt() {
    assertThatThrownBy(() -> Models.rule(CHAIN + process("*,$a,$b", "*,$b,$a", "1", THREE)))
        .hasMessageContaining("m.toml:3")
        .hasMessageContaining("tables that match patterns");
  }
}
