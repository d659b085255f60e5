package aca.sync;

import aca.common.Transport;
import aca.sync.internal.Engine;
import aca.sync.internal.Kernel;
import aca.sync.internal.Layout;
import aca.sync.internal.Plane;
import aca.sync.internal.Settings;
import aca.sync.internal.Tile;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An automaton running on a grid. Its states do not depend on parts, threads, ranks or lookahead.
 * One thread at a time may call it; with several ranks, all make the same calls in the same order.
 */
public final class Simulation {
  final Engine engine;
  private final Automaton automaton;

  private Simulation(Automaton automaton, Settings settings, Consumer<Cell> firstState) {
    this.automaton = automaton;
    this.engine =
        new Engine(
            automaton.rule(),
            settings,
            tile -> fill(automaton, tile, firstState),
            tile -> busyCells(automaton, tile));
  }

  private static void fill(Automaton automaton, Tile tile, Consumer<Cell> firstState) {
    TileCell cell = new TileCell(automaton, tile, false);
    TileCell.Sink store = (layer, at, bits) -> tile.plane(layer).setBits(at, bits);
    tile.forEachWithHalo(
        (at, x, y) -> {
          firstState.accept(cell.moveTo(at, x, y));
          cell.flush(store);
        });
  }

  private static Kernel busyCells(Automaton automaton, Tile tile) {
    TileCell cell = new TileCell(automaton, tile, true);
    Layout.Box box = tile.box();
    return Kernel.ofCells(
        (x, y) -> !automaton.idle.test(cell.moveTo(tile.at(x, y), box.x() + x, box.y() + y)));
  }

  /** Runs so many more steps. */
  public void advance(long steps) {
    engine.advance(steps);
  }

  /** The steps run so far. */
  public long steps() {
    return engine.steps();
  }

  /** Applies a process once to every cell, idle or not, without taking a step. */
  public void edit(Consumer<Cell> process) {
    engine.edit(tile -> new ProcessKernel(automaton, tile, process));
  }

  /** A copy of a layer, with cell (x, y) at {@code y * width + x}. Empty except on rank 0. */
  public byte[] collect(Layer.OfByte layer) {
    return ((Plane.Bytes) plane(layer)).values();
  }

  /** As {@link #collect(Layer.OfByte)}. */
  public int[] collect(Layer.OfInt layer) {
    return ((Plane.Ints) plane(layer)).values();
  }

  /** As {@link #collect(Layer.OfByte)}. */
  public double[] collect(Layer.OfDouble layer) {
    return ((Plane.Doubles) plane(layer)).values();
  }

  private Plane plane(Layer layer) {
    return engine.collect(layer.indexIn(automaton.layers));
  }

  /** What each part has sent and avoided, with the parts in reading order. */
  public List<Borders> borders() {
    return engine.borders(Borders::new);
  }

  /** By default a run has closed edges, one thread, one rank and lookahead. */
  public static final class Builder {
    final Automaton automaton;
    final int width;
    final int height;
    @Nullable Transport transport;
    private Consumer<Cell> firstState = cell -> {};
    private boolean periodic;
    private boolean lookahead = true;
    private int threads = 1;
    private @Nullable Layout cut;

    Builder(Automaton automaton, int width, int height) {
      this.automaton = automaton;
      this.width = width;
      this.height = height;
    }

    /**
     * Sets each cell's first values, which must depend on its position alone: cells near a border
     * are set in each part that holds a copy, and a rank sets only the cells that it holds.
     */
    public Builder firstState(Consumer<Cell> setter) {
      this.firstState = setter;
      return this;
    }

    /** Whether opposite edges are joined. */
    public Builder periodic(boolean joined) {
      this.periodic = joined;
      return this;
    }

    public Builder lookahead(boolean on) {
      this.lookahead = on;
      return this;
    }

    /** The threads of each rank. */
    public Builder threads(int count) {
      this.threads = count;
      return this;
    }

    /** Cuts the grid into columns and rows of parts. By default each thread has one part. */
    public Builder parts(int columns, int rows) {
      this.cut = new Layout(width, height, false, columns, rows);
      return this;
    }

    /**
     * Shares the parts among a job's ranks. Calls on a transport's simulations must not overlap.
     */
    public Builder transport(Transport ranks) {
      this.transport = ranks;
      return this;
    }

    public Simulation start() {
      Transport ranks = transport == null ? Transport.single() : transport;
      Layout layout =
          cut == null
              ? Layout.forWorkers(
                  width,
                  height,
                  periodic,
                  automaton.neighbourhood.radius,
                  (long) threads * ranks.size())
              : new Layout(width, height, periodic, cut.columns(), cut.rows());
      return new Simulation(automaton, new Settings(layout, threads, lookahead, ranks), firstState);
    }
  }
}
