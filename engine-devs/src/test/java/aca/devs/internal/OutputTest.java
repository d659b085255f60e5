package aca.devs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import aca.devs.internal.output.LineWriter;
import aca.devs.internal.text.Values;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OutputTest extends ModelCase {
  @Test
  void valuesAreRoundedAsTheirExactDecimalsWouldBe() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double half = (random.nextInt(2_000_001) - 1_000_000 + 0.5) / 1e5;
      double value = i % 2 == 0 ? half : random.nextGaussian() * Math.pow(10, i % 24 - 8);
      assertThat(Values.format(value))
          .isEqualTo(new BigDecimal(value).setScale(5, RoundingMode.HALF_EVEN).toPlainString());
    }
  }

  @Test
  void aChangeBelowTheFifthDecimalMakesNoRow() {
    assertThat(Run.of(read(row(1, "", "rule : { (0,0) - 0.000002 } 1 { t }")), 4).changes())
        .containsExactly("3 m(0,0)=-0.00001");
  }

  @Test
  void aNameStaysOneFieldOfText() {
    String text = "[top] components : q@Queue  in : in  out : =a\"b  link : in =a\"b";
    assertThat(Run.of(read(text, "0:0:0:1 in 2"), 1).outputLines())
        .endsWith("00:00:00:001,\"'=a\"\"b\",2.00000");
  }

  @Test
  void longLinesAndAccentsAreWrittenWhole() {
    List<String> lines = List.of("", "x".repeat(255), "y".repeat(256), "propagación");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    lines.forEach(new LineWriter(bytes, folder));
    assertThat(bytes.toString(UTF_8)).isEqualTo(String.join("\n", lines) + "\n");
  }
}
