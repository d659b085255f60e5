package aca.devs.internal.rules;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;

/** A parsed expression: constants, and calls of static methods or of the frame's. */
sealed interface Expr {
  /**
   * The compiler gives a call of more weight a method of its own, since the JVM never optimises a
   * long method.
   */
  int HEAVY = 80;

  /** Whether this is a truth value and not a number. */
  boolean isTruth();

  /** Whether leaving it unevaluated changes nothing: no draw, no output, no error. */
  boolean pure();

  /** The nodes of the tree, less those under heavy calls. */
  int weight();

  /**
   * @param value a Double, a String, or an Integer that is a truth value or an index
   */
  record Constant(Object value) implements Expr {
    @Override
    public boolean isTruth() {
      return value instanceof Integer;
    }

    @Override
    public boolean pure() {
      return true;
    }

    @Override
    public int weight() {
      return 1;
    }
  }

  record Call(Method method, List<Expr> arguments, boolean pure, int weight) implements Expr {
    static Call of(Method method, Expr... arguments) {
      boolean pure = Vocabulary.isPure(method);
      int weight = 1;
      for (Expr argument : arguments) {
        pure &= argument.pure();
        weight += argument.weight() > HEAVY ? 1 : argument.weight();
      }
      return new Call(method, List.of(arguments), pure, weight);
    }

    /** A call of one of {@link Operators} or of the {@link Frame}. */
    static Call of(String name, Expr... arguments) {
      return of(Vocabulary.primitive(name), arguments);
    }

    boolean onFrame() {
      return !Modifier.isStatic(method.getModifiers());
    }

    @Override
    public boolean isTruth() {
      return method.getReturnType() == int.class;
    }
  }
}
