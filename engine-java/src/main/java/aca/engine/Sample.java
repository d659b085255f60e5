package aca.engine;

import java.util.Map;

/**
 * A row of a run's series.
 *
 * @param iteration whole, except in continuous time, where it equals the time
 * @param values every observable, and every parameter that follows a schedule
 */
public record Sample(double iteration, double time, Map<String, Double> values) {}
