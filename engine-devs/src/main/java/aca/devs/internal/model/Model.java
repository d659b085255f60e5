package aca.devs.internal.model;

import aca.devs.AtomicType;
import aca.devs.internal.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A whole model with its input. Coupled models have no behaviour of their own, so only the routes
 * through them remain.
 *
 * @param cellInputs the ports that links make on cells, whether or not anything feeds them
 * @param events in order of time
 * @param files all that were read, the model file first
 */
public record Model(
    List<CellSpace> spaces,
    List<Atomic> atomics,
    Map<Port, List<Port>> routes,
    List<Port> cellInputs,
    List<Event> events,
    List<TextFile> files,
    List<String> warnings) {

  /** A line of an event file. */
  public record Event(long time, String port, double value) {}

  /** Reads a model whose atomic types are all built in. */
  public static Model read(Path file, @Nullable Path events) {
    return read(file, events, List.of());
  }

  public static Model read(Path file, @Nullable Path events, List<AtomicType> userTypes) {
    return new ModelReader(file, userTypes).read(events);
  }

  public long cells() {
    return spaces.stream().mapToLong(CellSpace::cells).sum();
  }
}
