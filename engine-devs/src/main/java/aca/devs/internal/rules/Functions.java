package aca.devs.internal.rules;

import static aca.devs.internal.rules.Operators.UNDEFINED;
import static aca.devs.internal.rules.Operators.finite;
import static aca.devs.internal.rules.Operators.truth;
import static java.lang.Double.NaN;
import static java.lang.Math.PI;

/**
 * The functions of the rule language that depend on their arguments alone. Rules can call every
 * method here that is not private, by its name. An int is a truth value.
 */
final class Functions {
  /** How near its poles the tangent is infinite. */
  private static final double POLE = 7.55e-8;

  /** In kelvins, as CD++ rounds it. */
  private static final double ZERO_CELSIUS = 273;

  private Functions() {}

  private static boolean whole(double x) {
    return x == Math.floor(x);
  }

  static int isUndefined(double x) {
    return truth(Double.isNaN(x));
  }

  static int isInt(double x) {
    return truth(whole(x));
  }

  static int even(double x) {
    return truth(whole(x / 2));
  }

  static int odd(double x) {
    return truth(whole(x) && !whole(x / 2));
  }

  /** As in CD++, 1 is prime and 2 is not. */
  static int isPrime(double x) {
    return truth(x == 1 || (x > 2 && Primes.holds(x)));
  }

  static double ifu(int condition, double ifTrue, double ifFalse, double ifUndefined) {
    return condition == UNDEFINED ? ifUndefined : Operators.choose(condition, ifTrue, ifFalse);
  }

  static double abs(double x) {
    return Math.abs(x);
  }

  static double sign(double x) {
    return Math.signum(x);
  }

  static double trunc(double x) {
    return Math.floor(x);
  }

  static double truncUpper(double x) {
    return Math.ceil(x);
  }

  static double round(double x) {
    return Math.rint(x);
  }

  static double fractional(double x) {
    return x % 1;
  }

  static double remainder(double a, double b) {
    return a % b;
  }

  static double min(double a, double b) {
    return Math.min(a, b);
  }

  static double max(double a, double b) {
    return Math.max(a, b);
  }

  static double sqrt(double x) {
    return Math.sqrt(x);
  }

  static double exp(double x) {
    return finite(StrictMath.exp(x));
  }

  static double ln(double x) {
    return x > 0 ? StrictMath.log(x) : NaN;
  }

  static double log(double x) {
    return x > 0 ? StrictMath.log10(x) : NaN;
  }

  static double logn(double x, double base) {
    return finite(ln(x) / ln(base));
  }

  static double power(double x, double n) {
    return x >= 0 && whole(n) ? finite(StrictMath.pow(x, n)) : NaN;
  }

  static double root(double x, double n) {
    if (n == 0 || Double.isNaN(n)) {
      return NaN;
    }
    return x == 0 ? 0 : exp(1 / n * ln(x));
  }

  static double fact(double n) {
    double product = whole(n) && n >= 0 ? 1 : NaN;
    for (int i = 2; i <= n && Double.isFinite(product); i++) {
      product *= i;
    }
    return finite(product);
  }

  static double comb(double n, double k) {
    double product = whole(n) && whole(k) && n >= k && n > 0 ? 1 : NaN;
    for (int i = 1; i <= Math.min(k, n - k) && Double.isFinite(product); i++) {
      product = product * (n - i + 1) / i;
    }
    return finite(product);
  }

  static double gcd(double a, double b) {
    if (!whole(a) || !whole(b)) {
      return NaN;
    }
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }

  static double lcm(double a, double b) {
    return a == 0 && b == 0 ? 0 : finite(Math.abs(a / gcd(a, b) * b));
  }

  static double nextPrime(double x) {
    return Primes.after(x);
  }

  static double nthPrime(double x) {
    return whole(x) && x >= 1 ? Primes.nth(x) : NaN;
  }

  static double hip(double a, double b) {
    return a >= 0 && b >= 0 ? finite(Math.sqrt(a * a + b * b)) : NaN;
  }

  static double sin(double x) {
    return StrictMath.sin(x);
  }

  static double cos(double x) {
    return StrictMath.cos(x);
  }

  static double tan(double x) {
    double angle = x % (2 * PI);
    boolean pole = Math.abs(angle - PI / 2) <= POLE || Math.abs(angle - 3 * PI / 2) <= POLE;
    return pole ? Double.MAX_VALUE : StrictMath.tan(angle);
  }

  static double sec(double x) {
    return finite(1 / cos(x));
  }

  static double cosec(double x) {
    return finite(1 / sin(x));
  }

  static double cotan(double x) {
    return finite(1 / tan(x));
  }

  static double asin(double x) {
    return StrictMath.asin(x);
  }

  static double acos(double x) {
    return StrictMath.acos(x);
  }

  static double atan(double x) {
    return StrictMath.atan(x);
  }

  static double asec(double x) {
    return acos(1 / x);
  }

  static double acotan(double x) {
    return PI / 2 - atan(x);
  }

  static double sinh(double x) {
    return finite(StrictMath.sinh(x));
  }

  static double cosh(double x) {
    return finite(StrictMath.cosh(x));
  }

  static double tanh(double x) {
    return StrictMath.tanh(x);
  }

  static double sech(double x) {
    return 1 / cosh(x);
  }

  static double cosech(double x) {
    return finite(1 / sinh(x));
  }

  static double asinh(double x) {
    return finite(Math.copySign(ln(Math.abs(x) + StrictMath.hypot(x, 1)), x));
  }

  static double acosh(double x) {
    return x >= 1 ? finite(ln(x + Math.sqrt(x - 1) * Math.sqrt(x + 1))) : NaN;
  }

  static double atanh(double x) {
    return finite((StrictMath.log1p(x) - StrictMath.log1p(-x)) / 2);
  }

  static double asech(double x) {
    return acosh(1 / x);
  }

  static double acosech(double x) {
    return asinh(1 / x);
  }

  static double acotanh(double x) {
    return atanh(1 / x);
  }

  static double radToDeg(double x) {
    return finite(x * 180 / PI);
  }

  static double degToRad(double x) {
    return finite(x * PI / 180);
  }

  static double rectToPolarR(double x, double y) {
    return hip(Math.abs(x), Math.abs(y));
  }

  static double rectToPolarAngle(double x, double y) {
    return atan(Operators.divide(y, x));
  }

  static double polarToRectX(double r, double angle) {
    return r >= 0 ? r * cos(angle) : NaN;
  }

  static double polarToRectY(double r, double angle) {
    return r >= 0 ? r * sin(angle) : NaN;
  }

  static double cToF(double x) {
    return finite(9 * x / 5 + 32);
  }

  static double fToC(double x) {
    return finite((x - 32) * 5 / 9);
  }

  static double cToK(double x) {
    return x + ZERO_CELSIUS;
  }

  static double kToC(double x) {
    return x - ZERO_CELSIUS;
  }

  static double fToK(double x) {
    return cToK(fToC(x));
  }

  static double kToF(double x) {
    return cToF(kToC(x));
  }
}
