package aca.engine.internal.model.expression;

import java.util.List;

/** A part of a parsed expression. */
public sealed interface Node {
  default List<Node> operands() {
    return List.of();
  }

  record Literal(double value) implements Node {}

  record Name(String name) implements Node {}

  /** A state variable; its name includes the dollar sign. */
  record Letter(String name) implements Node {}

  /**
   * A function's use.
   *
   * @param spellings each operand as it was typed, since a state may be named "-1"
   */
  record Call(String function, List<Node> operands, List<String> spellings) implements Node {}

  /** Operands joined from the left. It is flat, so that a long sum is not a deep one. */
  record Chain(List<Node> operands, List<Operator> operators) implements Node {}
}
