package aca.engine.internal.run;

import java.util.Map;

/**
 * How far a run has come. Checkpoints store it under these names.
 *
 * @param rate iterations in a unit of time
 * @param sampledAt the point of the last sample, whose values follow
 * @param firings of each process since then
 * @param domain as the engine chose it, so that a later release's default cannot change it
 */
record Progress(
    double iteration,
    double rate,
    double sampledAt,
    double[] sample,
    long[] firings,
    int[] domain,
    long updates,
    double seconds,
    Map<String, Map<String, Long>> counts,
    SeriesFile.Mark series) {}
