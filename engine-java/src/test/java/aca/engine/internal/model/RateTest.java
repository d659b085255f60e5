package aca.engine.internal.model;

import static aca.engine.internal.model.Models.on;
import static aca.engine.internal.model.Models.process;
import static aca.engine.internal.model.Models.rule;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.engine.Model;
import aca.kernels.internal.rule.Footprint;
import aca.kernels.internal.rule.Geometry;
import aca.kernels.internal.rule.Placement.Case;
import aca.kernels.internal.rule.Rule;
import aca.kernels.internal.tile.TileLayout;
import aca.kernels.internal.tile.WindowTable;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What letters and rates compile to, and the R that follows. */
class RateTest {
  private static final String PAIR = "sites = [[0], [1]]";

  /** Each case as "from>to@rate", with a dot for a site that is kept or not looked at. */
  private static List<String> cases(String text) {
    return rule(text).timed().stream()
        .flatMap(placement -> placement.cases().stream())
        .map(each -> digits(each.from()) + ">" + digits(each.to()) + "@" + (int) each.largestRate())
        .toList();
  }

  private static String digits(int[] states) {
    return Arrays.toString(states)
        .replace("-1", ".")
        .replace("-2", "!")
        .replaceAll("[\\[\\], ]", "");
  }

  @Test
  void differentLettersAreDifferentStatesButMayEqualANamedOne() {
    assertThat(cases(on("chain") + process("$x,$y", "$y,$x", "1", PAIR)))
        .containsOnly("01>10@1", "02>20@1", "10>01@1", "12>21@1", "20>02@1", "21>12@1");
    assertThat(cases(on("chain") + process("$x,a", "b,$x", "1", PAIR)))
        .containsOnly("00>1.@1", "10>.1@1", "20>12@1");
  }

  @Test
  void aLetterOnlyInToTakesEachOtherStateAtTheFullRate() {
    String text = on("chain") + process("$x", "$y", "5");
    assertThat(cases(text)).containsOnly("0>1@5", "0>2@5", "1>0@5", "1>2@5", "2>0@5", "2>1@5");
    assertThat(rule(text).attemptRate()).isEqualTo(10);
  }

  @Test
  void noLetterMatchesAFrozenStateButAStarDoes() {
    String top = on("chain") + "frozen = ['c']\n";
    assertThat(cases(top + process("$x", "$y", "1"))).containsOnly("0>1@1", "1>0@1");
    assertThat(cases(top + process("a,*", "b,*", "1", PAIR))).containsOnly("0.>1.@1");
    assertThat(cases(top + process("a,*", "b,*", "state(2) + 5 * is(c, 2)", PAIR)))
        .containsOnly("00>1.@0", "01>1.@1", "02>1.@7");
  }

  @Test
  void numberedStatesAreNumbers() {
    String top = "lattice = 'chain'\nstates = 'q'\nparameters = { q = 3 }\n";
    assertThat(cases(top + process("$h", "$h + 1", "1 + 2 * $h")))
        .containsExactly("0>1@1", "1>2@3", "2>!@5");
    assertThat(cases(top + process("$h,$h + 1", "$h + 1,$h", "1", PAIR)))
        .containsExactly("01>10@1", "12>21@1");
  }

  @Test
  void aTableSpansOnlyTheCountsThatItsRateNames() {
    Case landing =
        rule(on("cubic") + process("a", "b", "n(b) + 10 * nn(c)")).timed().get(0).cases().get(0);
    assertThat(landing.rates()).hasSize(7 * 13);
    assertThat(landing.rates()[2 + 7 * 5]).isEqualTo(52);
  }

  @Test
  void thePatternsOtherSiteCountsAsANeighbour() {
    assertThat(rule(on("square") + process("a,b", "b,a", "n(a, 2)")).attemptRate()).isEqualTo(16);
    assertThat(rule(on("square") + process("a,b", "b,a", "n(a)")).attemptRate()).isEqualTo(12);
  }

  @Test
  void theAttemptRateIsTheLargestSumThatAStateCanStart() {
    String processes =
        process("a", "b", "1") + process("b", "c", "n(c)") + process("b,a", "a,b", "0.5");
    assertThat(rule(on("square") + processes).attemptRate()).isEqualTo(6);
    assertThat(rule(on("square") + "attempt_rate = 9\n" + processes).attemptRate()).isEqualTo(9);
    assertThat(rule(on("square") + "attempt_rate = 2\n" + processes).attemptRate()).isEqualTo(6);
  }

  @Test
  void aRunEndsWithTheFirstIterationThatReachesItsTime() {
    var run = Models.simulation(on("chain") + process("a", "b", "4")).size(8);
    assertThat(run.time(2).run().iterations()).isEqualTo(8);
    assertThat(run.time(2.1).run().time()).isEqualTo(2.25);
  }

  @Test
  void aTinyRateIsKeptOrReported() {
    String fast = on("chain") + process("a", "b", "1e10");
    assertThat(rule(fast + process("a", "c", "1e-200")).timed().get(1).cases().get(0).rates())
        .containsExactly(1e-200);
    assertThatThrownBy(() -> rule(fast + process("a", "c", "1e-320")))
        .hasMessageContaining("its probability is too small for a double");
    BoundModel lost = Models.bind(fast + process("a", "c", "exp(-400 * n(b))"));
    assertThat(lost.warnings(lost.geometry(null, null)))
        .singleElement()
        .asString()
        .contains("m.toml:11: ", "taken as zero, where n(b) = 2");
  }

  private static boolean isPacked(String text) {
    Rule rule = rule(text);
    Geometry geometry = Models.bind(text).geometry("64", null);
    int bits = TileLayout.bitsFor(rule.states());
    TileLayout layout = TileLayout.of(geometry, Footprint.of(rule), bits, new int[] {32, 32, 1});
    return WindowTable.of(rule, layout).isPresent();
  }

  @Test
  void thePackedPathIsChosenByShapeAndNotByName() {
    String voter =
        "lattice = 'triangular'\nstates = ['yes', 'no']\n" + process("$x", "$y", "n($y)");
    assertThat(isPacked(voter)).isTrue();
    assertThat(isPacked(Model.builtIn("contact").text())).isTrue();
    assertThat(isPacked(Model.builtIn("kawasaki").text().replace("kawasaki", "ising"))).isFalse();
  }
}
