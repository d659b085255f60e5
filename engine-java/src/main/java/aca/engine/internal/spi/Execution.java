package aca.engine.internal.spi;

import aca.common.Transport;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a run is carried out. None of it may change the trajectory.
 *
 * @param backend auto, serial, cpu, opencl or cuda
 * @param threads for each rank, at least 1
 * @param options those of {@link EngineProvider#options} that were given, by name, and "threads" if
 *     they were
 * @param trace where the engine is to write its trace
 * @param notices takes lines for the user
 */
public record Execution(
    String backend,
    int threads,
    @Nullable Integer device,
    Transport transport,
    Map<String, String> options,
    @Nullable Path trace,
    Consumer<String> notices) {}
