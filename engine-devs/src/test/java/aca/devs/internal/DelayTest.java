package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import aca.devs.internal.run.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One cell is given inputs; an input's whole part is its result, and its fraction the delay. */
class DelayTest extends ModelCase {
  private static final String PORT_RULES =
      """
      rule : 0 0 { ? }
      [p] rule : { trunc(portValue(in)) } { round(100 * fractional(portValue(in))) } { t }
      [top] in : in  link : in in@m
      [m] in : in  link : in in@m(0,0)
      """;

  private List<String> changes(String delay, double quantum, String events) {
    String clauses = "delay : " + delay + " portInTransition : in@m(0,0) p";
    return Run.of(read(row(1, clauses, PORT_RULES), events), 1000, new Settings(1, quantum, 1), 1)
        .changes();
  }

  private List<String> transport(String events) {
    return changes("transport", 0, events);
  }

  private List<String> inertial(String events) {
    return changes("inertial", 0, events);
  }

  @Test
  void transportPublishesEveryResultInItsTurn() {
    assertThat(transport("0:0:0:1 in 1.10  0:0:0:2 in 2.10"))
        .containsExactly("11 m(0,0)=1", "12 m(0,0)=2");
  }

  @Test
  void aShortTransportDelayOvertakesALongOne() {
    assertThat(transport("0:0:0:1 in 1.50  0:0:0:2 in 2.10"))
        .containsExactly("12 m(0,0)=2", "51 m(0,0)=1");
  }

  @Test
  void ofValuesDueTogetherTheOneQueuedLastRemains() {
    assertThat(transport("0:0:0:1 in 1.11  0:0:0:2 in 2.10")).containsExactly("12 m(0,0)=2");
  }

  @Test
  void transportDropsAResultThatEqualsThePublishedValueAndCancelsNothing() {
    assertThat(transport("0:0:0:1 in 1.10  0:0:0:2 in 0.20")).containsExactly("11 m(0,0)=1");
  }

  @Test
  void aNewInertialResultPreemptsTheWaitingOne() {
    assertThat(inertial("0:0:0:1 in 1.10  0:0:0:2 in 2.20")).containsExactly("22 m(0,0)=2");
  }

  @Test
  void theSameInertialResultLeavesTheTimerRunning() {
    assertThat(inertial("0:0:0:1 in 1.10  0:0:0:5 in 1.50")).containsExactly("11 m(0,0)=1");
  }

  @Test
  void anInertialDelaySwallowsAShortPulse() {
    assertThat(inertial("0:0:0:1 in 1.10  0:0:0:5 in 0.10")).isEmpty();
  }

  @Test
  void aValueThatIsDueAsAnInputArrivesIsPublishedFirst() {
    String collision = "0:0:0:1 in 1.10  0:0:0:11 in 0.05";
    assertThat(inertial(collision)).containsExactly("11 m(0,0)=1", "16 m(0,0)=0");
    assertThat(transport(collision)).containsExactly("11 m(0,0)=1", "16 m(0,0)=0");
  }

  @Test
  void aTimerThatIsRestartedAgainAndAgainFiresOnce() {
    StringBuilder events = new StringBuilder();
    for (int time = 1; time <= 30; time++) {
      events.append("0:0:0:%d in %d.50 ".formatted(time, time));
    }
    assertThat(inertial(events.toString())).containsExactly("80 m(0,0)=30");
  }

  @Test
  void aQuantumPassesOnlyResultsAcrossABoundaryAndKeepsTheirDigits() {
    String events = "0:0:0:10 in 9.01  0:0:0:20 in 13.01  0:0:0:30 in 19.01  0:0:0:40 in 9.01";
    for (String delay : List.of("transport", "inertial")) {
      assertThat(changes(delay, 10, events)).containsExactly("21 m(0,0)=13", "41 m(0,0)=9");
    }
  }

  @Test
  void aDelayIsCutToWholeMilliseconds() {
    assertThat(Run.of(read(row(1, "", "rule : 1 2.9 { t }")), 9).changes())
        .containsExactly("2 m(0,0)=1");
  }

  @Test
  void theStopTimeIsIncluded() {
    assertThat(Run.of(read(row(1, "", "rule : { (0,0) + 1 } 5 { t }")), 10).state()).isEqualTo("2");
  }

  @Test
  void zeroDelaysCrossTheSpaceInOneInstantOfWhichTheLastValuesCount() {
    String rules =
        """
        rule : 1 5 { cellPos(1) = 0 }
        rule : { (0,0) + 1 } 0 { (0,0) <= (0,-1) and (0,-1) > 0 }
        rule : { (0,0) } 0 { t }
        """;
    assertThat(Run.of(read(row(3, "", rules)), 9).changes())
        .containsExactly("5 m(0,0)=1", "5 m(0,1)=2", "5 m(0,2)=3");
  }

  @Test
  void aCellWokenByManyNeighborsEvaluatesOnce() {
    Run run = Run.of(read(row(5, "", "rule : 1 5 { t }")), 99);
    assertThat(run.result().evaluations()).isEqualTo(10);
  }
}
