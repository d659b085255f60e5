package aca.engine.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RangeTest {
  private final List<String> notices = new ArrayList<>();

  private List<Double> parse(String text) {
    return Range.parse("T", text, notices::add);
  }

  @Test
  void stepsAreDecimalSoTheLastValueIsNotLost() {
    assertThat(parse("0:0.3:0.1")).containsExactly(0.0, 0.1, 0.2, 0.3);
    assertThat(parse("2.0:2.6:0.05")).hasSize(13).endsWith(2.55, 2.6);
    assertThat(parse("5, 3:1:-1")).containsExactly(5.0, 3.0, 2.0, 1.0);
    assertThat(notices).isEmpty();
  }

  @Test
  void stepsThatMissTheEndSaySo() {
    assertThat(parse("0:1:0.4")).endsWith(0.8);
    assertThat(notices).singleElement().asString().contains("miss 1");
  }

  @Test
  void valuesAreWrittenAsTextThatGivesThemBack() {
    for (String text : List.of("2:2.6:0.05", "1,2,4,8", "1e-9:5e-9:1e-9", "-1")) {
      assertThat(parse(Range.text(parse(text)))).isEqualTo(parse(text));
    }
  }
}
