package aca.sync;

import aca.sync.internal.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A synchronous automaton in two dimensions: layers, a neighbourhood, and a step's processes. */
public final class Automaton {
  final Neighbourhood neighbourhood;
  final Layer[] layers;
  final Predicate<Cell> idle;
  private final List<Consumer<Cell>> processes;

  private Automaton(Builder builder) {
    this.neighbourhood = builder.neighbourhood;
    this.layers = builder.layers.toArray(Layer[]::new);
    this.idle = builder.idle;
    this.processes = List.copyOf(builder.processes);
  }

  public static Builder builder(Neighbourhood neighbourhood) {
    return new Builder(neighbourhood);
  }

  /** Begins to set up a run on a grid of this many columns and rows. */
  public Simulation.Builder onGrid(int width, int height) {
    return new Simulation.Builder(this, width, height);
  }

  Rule rule() {
    return new Rule(
        neighbourhood.radius,
        neighbourhood.square,
        false,
        Arrays.stream(layers).map(layer -> layer.spec).toList(),
        processes.stream()
            .map(
                process ->
                    Rule.anyStage(
                        tile -> new ProcessKernel(this, tile, process),
                        layers.length,
                        processes.size()))
            .toList());
  }

  /**
   * Collects an automaton's definition. A layer's {@code outside} value is what cells read beyond a
   * closed edge, and what they hold until it is set; by default it is 0.
   */
  public static final class Builder {
    private static final int MAX_LAYERS = Long.SIZE;
    private static final int MAX_PROCESSES = 64;

    private final Neighbourhood neighbourhood;
    private final List<Layer> layers = new ArrayList<>();
    private final List<Consumer<Cell>> processes = new ArrayList<>();
    private Predicate<Cell> idle = cell -> false;

    private Builder(Neighbourhood neighbourhood) {
      this.neighbourhood = neighbourhood;
    }

    public Layer.OfByte byteLayer(String name) {
      return byteLayer(name, 0);
    }

    public Layer.OfByte byteLayer(String name, int outside) {
      return add(new Layer.OfByte(name, layers.size(), TileCell.toByte(name, outside)));
    }

    public Layer.OfInt intLayer(String name) {
      return intLayer(name, 0);
    }

    public Layer.OfInt intLayer(String name, int outside) {
      return add(new Layer.OfInt(name, layers.size(), outside));
    }

    public Layer.OfDouble doubleLayer(String name) {
      return doubleLayer(name, 0);
    }

    public Layer.OfDouble doubleLayer(String name, double outside) {
      return add(new Layer.OfDouble(name, layers.size(), outside));
    }

    private <L extends Layer> L add(L layer) {
      layers.add(layer);
      return layer;
    }

    /**
     * Adds an elementary process to the end of the step. What it sets must depend on its {@link
     * Cell} alone: it is called from many threads, and not at all where nothing near has changed.
     */
    public Builder process(Consumer<Cell> process) {
      processes.add(process);
      return this;
    }

    /**
     * Sets the test for an idle cell: no process may change a cell that is idle and has only idle
     * neighbours. It picks the cells of the first state at which work begins; from there the engine
     * follows the changes themselves. Without it, the first step visits every cell.
     */
    public Builder idleWhen(Predicate<Cell> test) {
      this.idle = test;
      return this;
    }

    public Automaton build() {
      if (layers.isEmpty() || layers.size() > MAX_LAYERS) {
        throw new IllegalStateException("an automaton needs 1 to " + MAX_LAYERS + " layers");
      }
      if (processes.isEmpty() || processes.size() > MAX_PROCESSES) {
        throw new IllegalStateException("an automaton needs 1 to " + MAX_PROCESSES + " processes");
      }
      return new Automaton(this);
    }
  }
}
