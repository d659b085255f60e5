package aca.mpi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aca.common.RunException;
import aca.common.Transport;
import aca.common.internal.Collectives;
import aca.common.testing.Needs;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RankPoolTest {
  public static final class Counter implements RankPool.Task {
    private long total;

    @Override
    public String call(Transport transport, String request) {
      switch (request) {
        case "pid" -> {
          return Long.toString(ProcessHandle.current().pid());
        }
        case "die" -> {
          if (transport.rank() == 1) {
            Runtime.getRuntime().halt(9);
          }
          return "got " + transport.receive(1, 0).length;
        }
        default -> {
          total += Collectives.sum(transport, Long.parseLong(request) + transport.rank())[0];
          return transport.rank() + ":" + total;
        }
      }
    }
  }

  @BeforeEach
  void needsMpj() {
    Needs.that(MpjInstallation.isPresent(), "MPJ Express");
  }

  @Test
  void ranksKeepTheirStateBetweenCallsUntilOneDiesAndIsNamed() {
    try (RankPool pool = RankPool.start(3, Counter.class)) {
      assertThat(pool.call("10")).containsExactly("0:33", "1:33", "2:33");
      assertThat(pool.call("0")).containsExactly("0:36", "1:36", "2:36");
      List<String> processes = pool.call("pid");

      assertThatThrownBy(() -> pool.call("die"))
          .isInstanceOf(RunException.class)
          .hasMessage("rank 1 died with status 9");
      assertThat(processes)
          .doesNotHaveDuplicates()
          .allMatch(pid -> ProcessHandle.of(Long.parseLong(pid)).isEmpty());
    }
  }

  @Test
  void aPoolOfOneIsAProcessOfItsOwn() {
    try (RankPool pool = RankPool.start(1, Counter.class)) {
      assertThat(pool.call("5")).containsExactly("0:5");
      assertThat(pool.call("pid")).doesNotContain(Long.toString(ProcessHandle.current().pid()));
    }
  }
}
