package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.common.RunException;
import aca.devs.AtomicModel;
import aca.devs.PortValue;
import aca.devs.internal.atomic.NamedType;
import aca.devs.internal.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AtomicModelTest extends ModelCase {
  private final List<String> calls = new ArrayList<>();

  /** Notes its transitions. Each is followed by an internal one after 10 ms. */
  private class Probe implements AtomicModel {
    @Override
    public List<String> inputPorts() {
      return List.of("a", "b");
    }

    @Override
    public List<String> outputPorts() {
      return List.of("out");
    }

    @Override
    public long timeAdvance() {
      return 10;
    }

    @Override
    public List<PortValue> output() {
      return List.of(new PortValue("out", calls.size()));
    }

    @Override
    public void internal() {
      calls.add("internal");
    }

    @Override
    public void external(long elapsed, List<PortValue> bag) {
      calls.add(elapsed + " " + bag.stream().map(in -> in.port() + (int) in.value()).toList());
    }
  }

  private Model probed(AtomicModel probe, String events) {
    String text =
        """
        [top] components : p@Probe  in : a b  out : out
        link : a a@p  link : b b@p  link : out@p out
        """;
    return Model.read(
        write("m.ma", text), write("m.ev", events), List.of(new NamedType("probe", s -> probe)));
  }

  @Test
  void simultaneousInputsArriveAsOneBag() {
    Run run = Run.of(probed(new Probe(), "0:0:0:14 b 1  0:0:0:14 a 2  0:0:0:14 b 1"), 24);
    assertThat(calls).containsExactly("internal", "4 [b1, a2, b1]", "internal");
    assertThat(run.outputs()).containsExactly("10 out=0", "24 out=2");
  }

  @Test
  void aCollisionIsByDefaultTheInternalTransitionAndThenTheExternal() {
    Run run = Run.of(probed(new Probe(), "0:0:0:10 a 1"), 10);
    assertThat(calls).containsExactly("internal", "0 [a1]");
    assertThat(run.outputs()).containsExactly("10 out=0");
  }

  @Test
  void aModelMayDecideCollisionsItself() {
    Probe probe =
        new Probe() {
          @Override
          public void confluent(List<PortValue> bag) {
            calls.add("confluent");
          }
        };
    Run.of(probed(probe, "0:0:0:10 a 1"), 10);
    assertThat(calls).containsExactly("confluent");
  }

  @Test
  void whatAModelThrowsIsReportedWithItsNameAndTheTime() {
    Probe probe =
        new Probe() {
          @Override
          public void internal() {
            throw new ArithmeticException("oops");
          }
        };
    assertThatThrownBy(() -> Run.shared(probed(probe, ""), 10, 2, 1))
        .isInstanceOf(RunException.class)
        .hasMessageContainingAll("m.ma:1: 'p' at 00:00:00:010", "oops");
  }

  @Test
  void aGeneratorCountsUntilItIsStopped() {
    String text =
        """
        [top] components : g@Generator  in : stop  out : out  link : out@g out  link : stop stop@g
        [g] distribution : constant  value : 0.5  initial : 3  increment : 2
        """;
    assertThat(Run.of(read(text, "0:0:1:200 stop 1"), 9000).outputs())
        .containsExactly("0 out=3", "500 out=5", "1000 out=7");
  }

  private List<String> queue(String events) {
    String text =
        """
        [top] components : q@Queue  in : in done stop  out : out
        link : in in@q  link : done done@q  link : stop stop@q  link : out@q out
        [q] preparation : 0:0:0:5
        """;
    return Run.of(read(text, events), 99).outputs();
  }

  @Test
  void aQueuePassesOnTheNextJobWhenTheLastIsDone() {
    assertThat(queue("0:0:0:1 in 7  0:0:0:2 in 8  0:0:0:20 in 9  0:0:0:20 done 0"))
        .containsExactly("6 out=7", "25 out=8");
  }

  @Test
  void aStoppedQueueKeepsTheTimeThatWasLeft() {
    assertThat(queue("0:0:0:1 in 7  0:0:0:3 stop 1  0:0:0:9 in 8  0:0:0:20 stop 0"))
        .containsExactly("23 out=7");
  }

  @Test
  void aTransducerMeasuresAGeneratorQueueAndProcessor() {
    String text =
        """
        [top] components : g@Generator q@Queue c@CPU t@Transducer  out : rate load
        link : out@g in@q  link : out@g arrived@t  link : out@q in@c
        link : out@c done@q  link : out@c solved@t  link : throughput@t rate  link : cpuUsage@t load
        [g] distribution : constant  value : 4
        [q] preparation : 0:0:1:0
        [c] distribution : constant  value : 2
        [t] frecuence : 0:0:20:0  timeUnit : 0:1:0:0
        """;
    assertThat(Run.of(read(text), 20_000).outputs())
        .containsExactly("20000 load=0.75", "20000 rate=15");
  }
}
