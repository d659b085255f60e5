package aca.engine.internal.spi;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an engine says of itself, for the result. Counts are over all ranks, since it was opened.
 *
 * @param backend the one in use, never "auto"
 * @param threads in use on each rank
 * @param counts blocks of the JSON such as "exchange" and "events", with their keys in order
 */
public record Facts(
    String backend,
    @Nullable String device,
    int threads,
    int[] domain,
    long updates,
    Map<String, Map<String, Long>> counts) {}
