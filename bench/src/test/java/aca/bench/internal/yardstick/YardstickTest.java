package aca.bench.internal.yardstick;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aca.common.testing.Needs;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class YardstickTest {
  @Test
  void theJavaLoopMakesTheSameUpdatesAsTheCLoop() {
    Needs.program("cc");
    Yardstick yardstick = Yardstick.of("cc");
    assertThat(yardstick.description()).startsWith("in C");
    CLoop inC = Objects.requireNonNull(yardstick.inC());
    for (int updates : new int[] {10_240, 102_400, 1_024_000}) {
      TextbookLoop inJava = new TextbookLoop(6, 5);
      inJava.nanosPerUpdate(updates);
      // The C loop prints four decimals, and one spin is worth 0.001.
      assertThat(inJava.magnetization())
          .isCloseTo(Double.parseDouble(inC.run(6, 5, updates)[1]), within(1e-4));
    }
  }

  @Test
  void withoutACompilerJavaStandsInAndSaysWhy() {
    Yardstick yardstick = Yardstick.of("no-such-compiler");
    assertThat(yardstick.inC()).isNull();
    assertThat(yardstick.description()).startsWith("in Java, since no-such-compiler cannot");
  }

  @Test
  void aCompilerThatFailsIsNamed() {
    Needs.program("false");
    assertThat(Yardstick.of("false").description()).startsWith("in Java, since false failed");
  }
}
