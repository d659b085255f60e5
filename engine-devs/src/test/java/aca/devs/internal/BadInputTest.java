package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.devs.internal.model.Model;
import aca.devs.internal.run.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends ModelCase {
  private static final String KEEP = "rule : { (0,0) } 1 { t }";

  private String refusalOf(String text) {
    return refusal(() -> Run.of(read(text), 10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          { 1 + } 1 { t } | expected a value, not '}'
          1 1 { t | expected '}' at the end
          { sqrtt(1) } 1 { t } | did you mean 'sqrt'
          { min(1) } 1 { t } | 'min' takes 2 arguments
          1 1 { 1 + 1 } | expected a condition
          { 1 < 2 } 1 { t } | expected a number
          { (1,1) } 1 { t } | (1,1) is not listed under 'neighbors'
          { $x } 1 { t } | state variable 'x'
          { portValue(in) } 1 { t } | only in the rules of a portInTransition
          { send(p, 1) } 1 { t } | no link makes the output port 'p'
          { cellPos(2) } 1 { t } | cellPos takes 0 to 1
          { [1,2] } 1 { t } | tuple values
          { [ 1, 2 ] } 1 { t } | tuple values
          { (0,0)!1 } 1 { t } | tuple values
          1 ? { t } | delay is undefined, for cell m(0,0) at 00:00:00:000
          1 -5 { t } | delay is -5
          { #macro(none) } 1 { t } | unknown macro 'none'
          { #makro(none) } 1 { t } | unknown directive 'makro'
          1 1 { t } else : r | 'else' leads back
          """)
  void aBadRuleIsNamedWithItsLine(String rule, String cause) {
    assertThat(refusalOf(row(2, "", "rule : " + rule))).startsWith("m.ma:13: ").contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type : hexagonal | type 'hexagonal' is not supported
          dim : (0,4) | 1 or more
          dim : (100000,100000) | limit of 100000000
          dim : (99999999999,2) | whole number
          dim : (4) | 2 to 64 sizes
          neighbors : (0,0,1) | needs 2 coordinates
          initialValue : 1,5 | decimals take a point
          initialRow : 0 1 | a row's number and 2 values
          initialRowValue : 1 11 | row 1 is not between 0 and 0
          initialCellsValue : none.val | cannot read none.val
          localTransition : rr | unknown section 'rr'
          zone : r { (0,0) | between '{' and '}'
          in : in link : in in@m(0,2) | outside the space
          link : in in@m(0,1) | input port of m
          """)
  void aBadClauseIsNamedWithItsLine(String clause, String cause) {
    assertThat(refusalOf(row(2, clause, KEEP))).startsWith("m.ma:3: ").contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | no [top] section
          [top] components : q@QSS1 | atomic type 'QSS1' is not among
          [top] components : a [a] components : a | already a component named 'a'
          [top] components : q@Queue link : out@q nowhere@q | input port of q
          [top] components : g@Generator [g] distribution : weibull | distribution 'weibull'
          [top] components : g@Generator [g] distribution : normal | needs a value for 'mean'
          """)
  void aBadCouplingIsNamed(String text, String cause) {
    assertThat(refusalOf(text)).startsWith("m.ma:1: ").contains(cause);
  }

  @Test
  void anErrorInAMacroNamesItsLineAndItsUse() {
    write("a.inc", "#include(b.inc)");
    write("b.inc", "\n#BeginMacro(sum)\n1 +\n2 + nonsense\n#EndMacro\n");
    assertThat(refusalOf(row(1, "#include(a.inc)", "rule : { #macro(sum) } 1 { t }")))
        .startsWith("b.inc:4: ")
        .endsWith("(in a macro used at m.ma:13)");
  }

  @Test
  void anIncludeCycleIsSpelledOut() {
    write("a.inc", "#include(b.inc)");
    write("b.inc", "\n#include(A.INC)");
    assertThat(refusalOf("#include(a.inc)"))
        .isEqualTo("b.inc:2: include cycle: a.inc -> b.inc -> a.inc");
  }

  @Test
  void errorsInValueMapAndEventFilesNameThoseFiles() {
    write("m.val", "(0,0) = 1\n(0,1) = one\n");
    write("m.map", "1\n");
    assertThat(refusalOf(row(2, "initialCellsValue : m.val", KEEP))).startsWith("m.val:2: ");
    assertThat(refusalOf(row(2, "initialMapValue : m.map", KEEP))).contains("1 values for 2 cells");
    String text = "[top] in : in\n" + row(1, "", KEEP);
    assertThat(refusal(() -> read(text, "0:0:0:1 in 1\n5 in 1"))).startsWith("m.ev:2: expected");
    assertThat(refusal(() -> read(text, "\n\n0:0:0:1 im 1"))).startsWith("m.ev:3: unknown input");
  }

  @Test
  void deepNestingAndLongRulesAreRefused() {
    String deep = "(".repeat(50_000) + "1" + ")".repeat(50_000);
    assertThat(refusalOf(row(1, "", "rule : { " + deep + " } 1 { t }"))).contains("limit of 200");
    assertThat(refusalOf(row(1, "", "rule : { 1" + " + 1".repeat(20_000) + " } 1 { t }")))
        .contains("limit of 30000");
  }

  @Test
  void theFirstCellWithNoTrueRuleIsNamedOnAnyThreadsAndRanks() {
    Model model = read(row(6, "initialRow : 0 0 0 0 1 1 0", "rule : {(0,0) + 1} 4 {(0,0) < 2}"));
    String expected =
        "m.ma:12: no rule of [r] is true for cell m(0,3) at 00:00:00:004,"
            + " with the neighborhood (0,-1)=1 (0,0)=2 (0,1)=2";
    assertThat(refusal(() -> Run.of(model, 9))).isEqualTo(expected);
    assertThat(refusal(() -> Run.shared(model, 9, 3, 2))).isEqualTo(expected);
  }

  @Test
  void anUndefinedConditionOnlyWarns() {
    Run run = Run.of(read(row(2, "", "rule : 1 1 { (0,1) >= 0 }")), 9);
    assertThat(run.state()).isEqualTo("1 0");
    assertThat(run.result().warnings()).singleElement().asString().contains("m(0,1)", "(0,1)=?");
  }

  @Test
  void anEndlessZeroDelayLoopStops() {
    Model model = read(row(2, "", "rule : { 1 - (0,0) } 0 { t }"));
    assertThat(refusal(() -> Run.of(model, 9)))
        .contains("m.ma:12: endless zero-delay loop: 100000 rounds at 00:00:00:000", "m(0,0)");
    assertThat(refusal(() -> Run.of(model, 9, new Settings(1, 0, 2, 50, true), 2)))
        .contains("50 rounds", "m(0,0)");
  }

  @Test
  void anEndlessLoopOfAtomicModelsStops() {
    assertThat(refusalOf("[top] components : g@Generator [g] distribution : constant value : 0"))
        .contains("endless zero-delay loop", "'g'");
  }
}
