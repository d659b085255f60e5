package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PortTest extends ModelCase {
  private static final String KEEP = "rule : { (0,0) } 1 { t }\n";

  /** Inputs a and b lead to cell 0; its ports out and s lead to the outputs of those names. */
  private Run run(String clauses, String rules, String events) {
    String links =
        """
        [top] in : a b  out : out s
        link : a a@m  link : b b@m  link : out@m out  link : s@m s
        [m] in : a b  out : out s
        link : a a@m(0,0)  link : b b@m(0,0)  link : out@m(0,0) out  link : s@m(0,0) s
        """;
    return Run.of(read(row(2, clauses, rules) + links, events), 100);
  }

  @Test
  void withoutPortRulesAnInputIsTheValueAfterTheDefaultDelay() {
    Run run = run("", KEEP, "00:00:00:010 a 4.5\n00:00:00:020 b ?\n");
    assertThat(run.changes()).containsExactly("17 m(0,0)=4.5", "27 m(0,0)=?");
    assertThat(run.outputs()).containsExactly("17 out=4.5", "27 out=?");
  }

  @Test
  void portRulesKnowThePortThatFiredAndTheLastValueOfOthers() {
    Run run =
        run(
            "portInTransition : a@m(0,0) p  portInTransition : b@m(0,0) p",
            KEEP + "[p] rule : { 10 * portValue(thisPort) + portValue(a) } 1 { t }",
            "0:0:0:5 b 9  0:0:0:10 a 1  0:0:0:20 b 2");
    assertThat(run.changes()).containsExactly("6 m(0,0)=?", "11 m(0,0)=11", "21 m(0,0)=21");
  }

  @Test
  void everyInputOfABagIsAnsweredInOrder() {
    Run run =
        run(
            "portInTransition : a@m(0,0) p",
            KEEP + "[p] rule : { send(s, portValue(a)) + 10 * (0,0) + portValue(a) } 0 { t }",
            "0:0:0:5 a 1  0:0:0:5 a 2  0:0:0:5 a 3");
    assertThat(run.changes()).containsExactly("5 m(0,0)=123");
    assertThat(run.outputs()).endsWith("5 s=1", "5 s=2", "5 s=3");
  }

  @Test
  void portRulesReplaceTheCellsOwnWhenANeighborPublishesInTheSameRound() {
    String rules =
        """
        rule : 1 5 { cellPos(1) = 1 }
        rule : 2 1 { (0,1) = 1 and (0,0) = 0 }
        rule : { (0,0) } 1 { t }
        [p] rule : { 40 + (0,1) } 3 { t }
        """;
    assertThat(run("portInTransition : a@m(0,0) p", rules, "0:0:0:5 a 0").changes())
        .containsExactly("5 m(0,1)=1", "8 m(0,0)=41");
  }

  @Test
  void elseLeadsToFurtherRules() {
    String rules = KEEP + "[p] rule : 1 1 { portValue(a) = 1 } else : q  [q] rule : 2 1 { t }";
    assertThat(run("portInTransition : a@m(0,0) p", rules, "0:0:0:5 a 1  0:0:0:9 a 5").changes())
        .containsExactly("6 m(0,0)=1", "10 m(0,0)=2");
  }

  @Test
  void sendEmitsAtOnceEvenFromAConditionThatIsAlreadyFalse() {
    String rules = "[z] rule : 1 9 { 1 = 2 and send(s, time) = 0 }  rule : 3 9 { t }";
    assertThat(run("zone : z { (0,0) }", KEEP + rules, "").outputs())
        .containsExactly("0 s=0", "9 out=3", "9 s=9");
  }

  @Test
  void eventsNeedNotBeInOrder() {
    assertThat(run("", KEEP, "0:0:0:20 a 2  0:0:0:10 a 1").outputs())
        .containsExactly("17 out=1", "27 out=2");
  }

  @Test
  void spacesInNestedCoupledModelsFeedEachOtherAndAreListedByName() {
    String space =
        """
        [%1$s] type : cell  dim : (1,1)  delay : transport  defaultDelayTime : 0  border : wrapped
        neighbors : (0,0)  initialValue : 0  localTransition : %2$s  in : in  out : out
        link : in in@%1$s(0,0)  link : out@%1$s(0,0) out
        """;
    String text =
        """
        [top] components : zebra box  link : out@zebra in@box
        [box] components : ant  in : in  link : in in@ant
        [count] rule : { (0,0) + 1 } 10 { t }
        [keep] rule : { (0,0) } 1 { t }
        """
            + space.formatted("zebra", "count")
            + space.formatted("ant", "keep");
    Run run = Run.of(read(text), 20);
    assertThat(run.changes())
        .containsExactly("10 ant(0,0)=1", "10 zebra(0,0)=1", "20 ant(0,0)=2", "20 zebra(0,0)=2");
    Run.shared(read(text), 20, 2, 2).assertSameAs(run);
  }

  @Test
  void stateVariablesStayPrivateAndNeighborPortsArePublished() {
    write("v.var", "(0,1) = 100\n");
    String clauses =
        "stateVariables : n  stateValues : 0  initialVariablesValue : v.var  neighborPorts : p";
    String rules =
        """
        rule : { ~p := $n; } { $n := $n + 1; } 5 { time = 0 }
        rule : { (0,1)~p + stateCount(1, ~p) } 5 { t }
        """;
    assertThat(Run.of(read(row(2, clauses, rules)), 10).changes())
        .containsExactly("5 m(0,0)~p=1", "5 m(0,1)~p=101", "10 m(0,0)=102", "10 m(0,1)=?");
  }
}
