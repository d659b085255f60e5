package aca.sync;

import aca.sync.internal.Kernel;
import aca.sync.internal.Tile;
import java.util.Arrays;
import java.util.function.Consumer;

/** Runs a user's process on a tile. New values wait in a list until every cell has been read. */
final class ProcessKernel implements Kernel, TileCell.Sink {
  private final Tile tile;
  private final Kernel eachCell;
  private byte[] layers = new byte[16];
  private int[] places = new int[16];
  private long[] values = new long[16];
  private int size;

  ProcessKernel(Automaton automaton, Tile tile, Consumer<Cell> process) {
    TileCell cell = new TileCell(automaton, tile, true);
    this.tile = tile;
    this.eachCell =
        Kernel.ofCells(
            (x, y) -> {
              process.accept(cell.moveTo(tile.at(x, y), tile.box().x() + x, tile.box().y() + y));
              return cell.flush(this);
            });
  }

  @Override
  public long apply(int x, int y, long cells) {
    return eachCell.apply(x, y, cells);
  }

  @Override
  public void accept(int layer, int at, long bits) {
    if (size == values.length) {
      layers = Arrays.copyOf(layers, 2 * size);
      places = Arrays.copyOf(places, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    layers[size] = (byte) layer;
    places[size] = at;
    values[size++] = bits;
  }

  @Override
  public void commit() {
    for (int i = 0; i < size; i++) {
      tile.plane(layers[i]).setBits(places[i], values[i]);
    }
    size = 0;
  }
}
