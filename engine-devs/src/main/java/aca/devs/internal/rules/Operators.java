package aca.devs.internal.rules;

/**
 * Arithmetic, comparison and three-valued logic. The undefined number is NaN. A truth value is an
 * int, in an order that makes "and" the minimum and "or" the maximum.
 */
public final class Operators {
  static final int FALSE = 0;
  static final int UNDEFINED = 1;
  static final int TRUE = 2;

  private static final double TOLERANCE = 1e-8;

  private Operators() {}

  /** Whether {@code a = b} is true. */
  public static boolean same(double a, double b) {
    return (a >= b - TOLERANCE && a <= b + TOLERANCE) || (Double.isNaN(a) && Double.isNaN(b));
  }

  /** CD++'s infinity is the largest double, so that {@code inf - inf} is 0 and not undefined. */
  static double finite(double x) {
    return Math.abs(x) > Double.MAX_VALUE ? Math.copySign(Double.MAX_VALUE, x) : x;
  }

  static int truth(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  static double add(double a, double b) {
    return finite(a + b);
  }

  static double subtract(double a, double b) {
    return finite(a - b);
  }

  static double multiply(double a, double b) {
    return finite(a * b);
  }

  static double divide(double a, double b) {
    return Math.abs(b) <= TOLERANCE ? Double.NaN : finite(a / b);
  }

  static int equal(double a, double b) {
    return same(a, b) ? TRUE : failed(a, b);
  }

  static int unequal(double a, double b) {
    return truth(!same(a, b));
  }

  static int less(double a, double b) {
    return a < b ? TRUE : failed(a, b);
  }

  static int greater(double a, double b) {
    return a > b ? TRUE : failed(a, b);
  }

  static int atMost(double a, double b) {
    return a < b ? TRUE : equal(a, b);
  }

  static int atLeast(double a, double b) {
    return a > b ? TRUE : equal(a, b);
  }

  private static int failed(double a, double b) {
    return Double.isNaN(a) != Double.isNaN(b) ? UNDEFINED : FALSE;
  }

  static int not(int a) {
    return TRUE - a;
  }

  static int and(int a, int b) {
    return Math.min(a, b);
  }

  static int or(int a, int b) {
    return Math.max(a, b);
  }

  static int xor(int a, int b) {
    return a == UNDEFINED || b == UNDEFINED ? UNDEFINED : truth(a != b);
  }

  static int imp(int a, int b) {
    return or(not(a), b);
  }

  static int eqv(int a, int b) {
    return truth(a == b);
  }

  static double choose(int condition, double ifTrue, double otherwise) {
    return condition == TRUE ? ifTrue : otherwise;
  }
}
