package aca.engine;

/**
 * A mean over a run's samples. What the samples cannot tell, such as the error of one, is NaN.
 *
 * @param error one standard error, allowing for autocorrelation
 * @param tau the integrated autocorrelation time in iterations: half the samples' spacing if they
 *     are independent
 */
public record Estimate(double value, double error, double tau) {}
