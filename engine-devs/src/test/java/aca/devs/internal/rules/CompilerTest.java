package aca.devs.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import aca.devs.internal.rules.Expr.Call;
import aca.devs.internal.rules.Expr.Constant;
import aca.devs.internal.text.Place;
import aca.devs.internal.text.Sources;
import aca.devs.internal.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compiled rules, against a walk of their tree that skips nothing. */
class CompilerTest {
  private static final Scope SCOPE =
      new Scope(2, 2, Map.of(List.of(0, 0), 0, List.of(0, 1), 1), List.of(), List.of());

  private final Random choices = new Random(1);

  /** Its draws show how often, and in which order, a rule asked for them. */
  private static final class Counting extends Frame {
    int draws;

    Counting() {
      super(new double[] {1, 2.5, Double.NaN}, 2, 1);
      moveTo(0, new int[] {0, 1});
    }

    @Override
    public double random() {
      return 1.0 / (2 + draws++);
    }

    @Override
    protected double time() {
      return 3;
    }

    @Override
    protected double cellPos(int axis) {
      return axis;
    }

    @Override
    protected double variable(int index) {
      throw new UnsupportedOperationException();
    }

    @Override
    protected double setVariable(int index, double value) {
      throw new UnsupportedOperationException();
    }

    @Override
    protected double portValue(String port, String unknown) {
      throw new UnsupportedOperationException();
    }

    @Override
    protected double send(String port, double value, String unknown) {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void randomRulesDoWhatTheirTreesSay() throws ReflectiveOperationException {
    int fired = 0;
    for (int i = 0; i < 400; i++) {
      int depth = 1 + i % 7;
      String text = "{%s}{%s}{%s}".formatted(number(depth), number(2), condition(depth));
      List<Word> words = new ArrayList<>();
      for (String word : text.split(" ", -1)) {
        words.add(new Word(word, new Place("test", 1)));
      }
      Rule rule = RuleParser.parse(words, SCOPE, false, new Sources()).get(0);
      Counting walked = new Counting();
      int truth = (Integer) walk(rule.condition(), walked);
      if (truth == Operators.TRUE) {
        walk(rule.action(), walked);
        fired++;
      }
      Counting compiled = new Counting();
      assertThat(Compiler.compile(List.of(rule)).evaluate(compiled))
          .as(text)
          .isEqualTo(truth == Operators.TRUE ? 0 : -1 - truth);
      assertThat(trace(compiled)).as(text).isEqualTo(trace(walked));
    }
    assertThat(fired).isBetween(50, 350);
  }

  private static String trace(Counting frame) {
    return frame.resultValue(0) + " " + frame.delay() + " " + frame.draws;
  }

  private static Object walk(Expr expr, Frame frame) throws ReflectiveOperationException {
    if (!(expr instanceof Call call)) {
      return ((Constant) expr).value();
    }
    List<Object> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      arguments.add(walk(argument, frame));
    }
    return call.method().invoke(frame, arguments.toArray());
  }

  private String any(String... options) {
    return options[choices.nextInt(options.length)];
  }

  private String number(int depth) {
    if (depth <= 0) {
      return any("1", "-2", "0.5", "(0,0)", "(0,1)", "random", "time", "trueCount", "cellPos(1)");
    }
    String left = number(depth - 1);
    return switch (choices.nextInt(8)) {
      case 0 -> any("abs", "sqrt", "trunc", "stateCount") + "(" + left + ")";
      case 1 -> "if(%s, %s, %s)".formatted(condition(depth - 1), left, any("?", "random"));
      default -> "(%s %s %s)".formatted(left, any("+", "-", "*", "/"), number(depth - 1));
    };
  }

  private String condition(int depth) {
    if (depth <= 0 || choices.nextInt(4) == 0) {
      return number(depth - 1) + any(" = ", " != ", " < ", " >= ") + number(0);
    }
    String operator = any("and", "and not", "or", "or", "xor", "imp", "eqv");
    return "(%s %s %s)".formatted(condition(depth - 1), operator, condition(depth - 1));
  }
}
