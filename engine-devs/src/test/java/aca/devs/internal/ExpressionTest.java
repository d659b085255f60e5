package aca.devs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every operator and function, in a cell of value 1 between a 0 and an open border. */
class ExpressionTest extends ModelCase {
  private static final String[] TRUTHS = {"(1 = 0)", "(1 < ?)", "t"};

  private String value(String expression) {
    String text = row(2, "initialRow : 0 0 1", "rule : { " + expression + " } 1 { t }");
    return Run.of(read(text), 1).state().split(" ", -1)[1];
  }

  private String truth(String condition) {
    return switch (value("ifu(" + condition + ", 1, 0, 2)")) {
      case "1" -> "T";
      case "0" -> "F";
      default -> "?";
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2 * 3 - 4 / 8 | 6.5
          10 - 3 - 2 | 5
          (1 + 2) * -3 | -9
          8 / 4 / 2 | 1
          1 + ? | ?
          1 / 0.000000001 | ?
          (0.1 - 1 / 10) * 1000000000 | 1.49012
          16777217 | 16777216
          (0,-1) + 10 * (0,0) | 10
          (0,1) | ?
          trueCount + 10 * falseCount + 100 * undefCount | 111
          stateCount(?) + stateCount(5) | 1
          cellPos(0) + 10 * cellPos(sign((0,0))) + time | 10
          if(1 < ?, 1, 2) | 2
          trunc(-1.5) | -2
          truncUpper(-1.5) | -1
          round(2.5) + 10 * round(3.5) | 42
          fractional(-1.25) | -0.25
          remainder(-7, 3) | -1
          remainder(7, 0) | ?
          abs(-2) + sign(-3) | 1
          min(1, 2) + 10 * max(1, 2) | 21
          min(1, ?) | ?
          power(2, 10) | 1024
          power(-2, 2) | ?
          power(4, 0.5) | ?
          sqrt(2) | 1.41421
          sqrt(-1) | ?
          root(27, 3) | 3
          root(-8, 3) | ?
          exp(1) - e | 0
          ln(e) + log(1000) + logn(8, 2) | 7
          ln(0) | ?
          fact(5) + comb(5, 2) | 130
          fact(2.5) | ?
          gcd(12, 18) + 100 * lcm(4, 6) | 1206
          hip(3, 4) | 5
          nextPrime(7) + 100 * nth_prime(4) | 711
          sin(pi / 6) + cos(pi / 3) + tan(pi / 4) | 2
          sec(pi / 3) + cosec(pi / 6) + cotan(pi / 4) | 5
          (asin(1) + acos(0) + atan(1)) / pi | 1.25
          asin(2) | ?
          (asec(2) + acotan(0)) / pi | 0.83333
          sinh(ln(2)) + 10 * cosh(ln(2)) + 100 * tanh(ln(2)) | 73.25
          sech(ln(2)) + 3 * cosech(ln(2)) | 4.8
          (asinh(0.75) + acosh(1.25) + atanh(3 / 5)) / ln(2) | 3
          (asech(4 / 5) + acosech(4 / 3) + acotanh(5 / 3)) / ln(2) | 3
          radToDeg(pi) + degToRad(90) / pi | 180.5
          rectToPolar_r(-3, 4) + rectToPolar_angle(1, 1) / pi | 5.25
          polarToRect_x(2, pi / 3) + 10 * polarToRect_y(2, pi / 6) | 11
          CtoF(100) + FtoC(50) | 222
          CtoK(1) + KtoC(274) + FtoK(32) + KtoF(273) | 580
          inf - inf | 0
          """)
  void aNumberIsComputedAsInCdpp(String expression, String expected) {
    assertThat(value(expression)).isEqualTo(expected);
  }

  /** The columns: 1 and 2, 2 and 1, a gap within the tolerance, one undefined, both undefined. */
  @ParameterizedTest
  @CsvSource({"=, FFT?T", "!=, TTFTF", "<, TFT?F", ">, FTF?F", "<=, TFT?T", ">=, FTT?T"})
  void comparisonsKnowTheToleranceAndTheUndefinedValue(String operator, String expected) {
    StringBuilder table = new StringBuilder();
    for (String pair : new String[] {"1 # 2", "2 # 1", "0 # 0.000000001", "1 # ?", "? # ?"}) {
      table.append(truth(pair.replace("#", operator)));
    }
    assertThat(table).hasToString(expected);
  }

  /** Each side is false, undefined and true in turn, the right one fastest. */
  @ParameterizedTest
  @CsvSource({
    "and, FFFF??F?T",
    "or, F?T??TTTT",
    "xor, F?T???T?F",
    "imp, TTT??TF?T",
    "eqv, TFFFTFFFT"
  })
  void logicHasThreeValues(String operator, String expected) {
    StringBuilder table = new StringBuilder();
    for (String left : TRUTHS) {
      for (String right : TRUTHS) {
        table.append(truth(left + " " + operator + " " + right));
      }
    }
    assertThat(table).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "not t, F",
    "not 1 < ?, ?",
    "t or t and 1 = 0, F",
    "not t and 1 = 0, F",
    "even(4) and odd(-3) and isInt(2) and isPrime(7) and isUndefined(?), T",
    "even(?) or odd(?) or isInt(?) or isPrime(?) or isUndefined(1), F",
    "even(3) or odd(2.5) or isInt(2.5) or isPrime(9) or isPrime(2), F"
  })
  void conditionsBindFromLeftToRight(String condition, String expected) {
    assertThat(truth(condition)).isEqualTo(expected);
  }

  @Test
  void theFirstTrueRuleCountsHoweverManyThereAre() {
    StringBuilder rules = new StringBuilder();
    for (int rule = 0; rule < 300; rule++) {
      rules.append("rule : %d 1 { cellPos(1) * 70 <= %d }\n".formatted(rule, rule));
    }
    assertThat(Run.of(read(row(4, "", rules.toString())), 1).state()).isEqualTo("0 70 140 210");
  }

  @Test
  void aRuleOfThousandsOfTermsCompiles() {
    assertThat(value("(0,0)" + " + (0,0)".repeat(3999))).isEqualTo("4000");
  }
}
