package aca.bench.internal.suite;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A value for each iteration. Arithmetic pairs them up, so that noise common to both cancels. */
public record Samples(double... values) {
  private static final int BATCHES = 3;

  public Samples over(Samples other) {
    return pair(other, (a, b) -> a / b);
  }

  public Samples pair(Samples other, DoubleBinaryOperator operator) {
    if (values.length != other.values.length) {
      throw new IllegalArgumentException("the samples differ in number");
    }
    double[] result = new double[values.length];
    Arrays.setAll(result, i -> operator.applyAsDouble(values[i], other.values[i]));
    return new Samples(result);
  }

  public Samples map(DoubleUnaryOperator operator) {
    return new Samples(Arrays.stream(values).map(operator).toArray());
  }

  public Samples and(Samples more) {
    return new Samples(
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(more.values)).toArray());
  }

  /**
   * The mean and its standard error, which one value does not have. Neighbouring values share a JVM
   * and a moment, so where the thirds of a longer series differ more, they give the error.
   */
  public Figure mean() {
    Figure plain = ofIndependent(values);
    if (values.length < BATCHES * BATCHES) {
      return plain;
    }
    double[] batches = new double[BATCHES];
    Arrays.setAll(
        batches,
        i ->
            Arrays.stream(values, i * values.length / BATCHES, (i + 1) * values.length / BATCHES)
                .average()
                .orElseThrow());
    return new Figure(plain.value(), Math.max(plain.error(), ofIndependent(batches).error()));
  }

  private static Figure ofIndependent(double[] values) {
    int n = values.length;
    double mean = Arrays.stream(values).sum() / n;
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Figure(mean, Math.sqrt(squares / (n - 1) / n));
  }
}
