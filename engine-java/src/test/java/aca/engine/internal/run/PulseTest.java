package aca.engine.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import aca.common.Transport;
import org.junit.jupiter.api.Test;

class PulseTest {
  @Test
  void anAlmostEndlessRunLooksUpWithinItsFirstUnitOfTime() {
    assertThat(new Pulse(Transport.single(), true, 0, 1e14).next()).isStrictlyBetween(0.0, 1.0);
  }
}
