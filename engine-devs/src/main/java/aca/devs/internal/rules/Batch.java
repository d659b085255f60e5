package aca.devs.internal.rules;

/** Some consecutive rules, ready to run. Compiled classes implement it. */
interface Batch {
  /**
   * Carries out the first rule whose condition is true.
   *
   * @return its index in the batch, or else -1 minus the greatest truth value of any condition
   */
  int evaluate(Frame frame);
}
