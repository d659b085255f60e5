package aca.engine.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import aca.common.InputException;
import aca.engine.internal.model.expression.Expression;
import aca.engine.internal.model.expression.Place;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  private static final double X = 3;
  private static final String[] TOKENS =
      "( ( ) ) , + - * / ^ < <= == != = x x 1 2.5 .5 1e 1e308 1e-400 min( if( exp( n( pi $ $a ' \" . é \uD835\uDC65 \uD835 \n \0"
          .split(" ");

  private static double value(String text) {
    return Expression.parse(text, new Place("m.toml:7")).ofVariable("x", Map.of()).applyAsDouble(X);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2 * x                    | 7
          10 - x - 2                   | 5
          12 / x / 2                   | 2
          -x^2                         | -9
          2^x^2                        | 512
          2^-1                         | 0.5
          1/2                          | 0.5
          1 - -x                       | 4
          1.5e2 + .5 + 2.              | 152.5
          1 + 1 < x                    | 1
          (x <= 3) + (x >= 4) + (x > 2) | 2
          (x == 3) - (x != 3)          | 1
          min(x, 2, 5) + max(x, 4)     | 6
          log(exp(x))                  | 3
          sqrt(abs(-x * x))            | 3
          tanh(1)                      | 0.76159415596
          sin(pi / 2) - cos(pi) + floor(2.7) | 4
          kB                           | 8.617333262e-5
          if(x, 1, 0 / 0)              | 1
          if(x - 3, log(-1), 2)        | 2
          2 × 4 − x – 3                | 2
          """)
  void followsTheRulesOfArithmetic(String text, double expected) {
    assertThat(value(text)).isCloseTo(expected, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 +       | expected a number, a name or '(' at the end
          (1        | expected ')'
          2x        | expected an operator at 'x'
          0,5       | a decimal mark is a point
          x ** 2    | a power is written ^
          1 < x < 2 | comparisons cannot be chained
          x > 1 and x < 2 | multiply conditions
          if(x = 1, 2, 3) | equality is written ==
          1e-400    | beyond the range of a double
          ln(2)     | did you mean 'log'?
          epx(2)    | did you mean 'exp'?
          exp(1, 2) | exp takes 1 argument, not 2
          X         | did you mean 'x'?
          """)
  void namesTheCauseOfAMistake(String text, String cause) {
    assertThatThrownBy(() -> value(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.toml:7: ")
        .hasMessageContaining(cause);
  }

  @Test
  void depthAndLengthAreLimitedButALongSumIsNotDeep() {
    assertThat(value("(".repeat(64) + "x" + ")".repeat(64))).isEqualTo(X);
    assertThat(value("x" + "+x".repeat(4999))).isEqualTo(5000 * X);
    for (String opening : new String[] {"(", "-", "abs(", "2^"}) {
      assertThatThrownBy(() -> value(opening.repeat(65) + "x")).hasMessageContaining("64 deep");
    }
    assertThatThrownBy(() -> value("x" + "+x".repeat(5000))).hasMessageContaining("10000 char");
  }

  @Test
  void randomTokensGiveAValueOrOneLineOfError() {
    Random random = new Random(1);
    int accepted = 0;
    for (int round = 0; round < 30_000; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(9), 0, TOKENS.length).forEach(i -> text.append(TOKENS[i]));
      try {
        value(text.toString());
        accepted++;
      } catch (InputException refused) {
        assertThat(refused.getMessage()).startsWith("m.toml:7: ").doesNotContain("\n");
      }
    }
    assertThat(accepted).isBetween(500, 10_000);
  }

  /** Text with no more brackets than it needs, its value, and how tightly it binds. */
  private record Tree(String text, double value, int binding) {
    String within(int least) {
      return binding >= least ? text : "(" + text + ")";
    }
  }

  private static Tree tree(Random random, int depth) {
    if (depth == 0) {
      int number = random.nextInt(5);
      return new Tree(number == X ? "x" : Integer.toString(number), number, 5);
    }
    Tree a = tree(random, random.nextInt(depth));
    Tree b = tree(random, depth - 1);
    return switch (random.nextInt(8)) {
      case 0 -> new Tree(a.within(1) + " < " + b.within(1), a.value < b.value ? 1 : 0, 0);
      case 1 -> new Tree(a.within(1) + "+" + b.within(2), a.value + b.value, 1);
      case 2 -> new Tree(a.within(1) + " - " + b.within(2), a.value - b.value, 1);
      case 3 -> new Tree(a.within(2) + " * " + b.within(3), a.value * b.value, 2);
      case 4 -> new Tree(a.within(2) + "/" + b.within(3), a.value / b.value, 2);
      case 5 -> new Tree("-" + b.within(3), -b.value, 3);
      case 6 -> new Tree(a.within(5) + "^" + b.within(3), StrictMath.pow(a.value, b.value), 4);
      default -> new Tree("max(" + a.text + ", " + b.text + ")", Math.max(a.value, b.value), 5);
    };
  }

  @Test
  void randomTreesKeepTheirValueThroughText() {
    Random random = new Random(2);
    for (int round = 0; round < 5000; round++) {
      Tree tree = tree(random, 1 + round % 6);
      assertThat(Double.valueOf(value(tree.text))).as(tree.text).isEqualByComparingTo(tree.value);
    }
  }
}
