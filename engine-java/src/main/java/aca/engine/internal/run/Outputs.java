package aca.engine.internal.run;

import aca.engine.Sample;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's results go, and who may stop it.
 *
 * @param partOfScan the folder gets a binary series, and a checkpoint only before the end
 */
public record Outputs(
    @Nullable Path folder,
    boolean force,
    boolean partOfScan,
    List<Watcher> watchers,
    @Nullable Consumer<Sample> samples,
    BooleanSupplier stop) {}
