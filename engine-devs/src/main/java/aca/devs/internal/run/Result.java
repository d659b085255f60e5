package aca.devs.internal.run;

import java.util.List;

/**
 * A run so far, as rank 0 knows it.
 *
 * @param time of the last transition
 * @param values published, by space and slot
 * @param digest SHA-256 of all outputs and then of the values
 * @param messages sent between ranks, with their {@code bytes}
 */
public record Result(
    long time,
    long evaluations,
    long atomicTransitions,
    Parallelism parallelism,
    double[][] values,
    String digest,
    long messages,
    long bytes,
    List<String> warnings) {}
