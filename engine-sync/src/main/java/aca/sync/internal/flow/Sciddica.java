package aca.sync.internal.flow;

import aca.sync.internal.Engine;
import aca.sync.internal.Kernel;
import aca.sync.internal.Plane;
import aca.sync.internal.Rule;
import aca.sync.internal.Settings;
import aca.sync.internal.Tile;
import java.util.List;

/** SciddicaT as a rule for the engine. Neither process reads a neighbour's value that it writes. */
public final class Sciddica {
  public static final int RADIUS = 1;

  static final int GROUND = 0;
  static final int THICKNESS = 1;
  static final int NORTH = 2;
  static final int WEST = 3;
  static final int EAST = 4;
  static final int SOUTH = 5;
  static final int FIELDS = 6;

  private static final Plane.Spec DEBRIS = Plane.Spec.ofDoubles(0);
  private static final Rule RULE =
      new Rule(
          RADIUS,
          false,
          true,
          List.of(Plane.Spec.ofDoubles(Landslide.WALL), DEBRIS, DEBRIS, DEBRIS, DEBRIS, DEBRIS),
          List.of(
              new Rule.Stage(Outflows::new, new int[] {NORTH, WEST, EAST, SOUTH}, new int[] {1}),
              new Rule.Stage(Thickness::new, new int[] {THICKNESS}, new int[] {0})));

  private Sciddica() {}

  public static Engine start(Landslide slide, Settings settings) {
    return new Engine(RULE, settings, tile -> fill(tile, slide), Sciddica::mobileCells);
  }

  /** The debris in each cell on rank 0, and an empty array elsewhere. */
  public static double[] thickness(Engine engine) {
    return ((Plane.Doubles) engine.collect(THICKNESS)).values();
  }

  private static void fill(Tile tile, Landslide slide) {
    double[] cells = tile.records();
    tile.forEachWithHalo(
        (at, x, y) -> {
          cells[at * FIELDS + GROUND] = slide.ground(y * slide.width() + x);
          cells[at * FIELDS + THICKNESS] = slide.thickness()[y * slide.width() + x];
        });
  }

  private static Kernel mobileCells(Tile tile) {
    double[] cells = tile.records();
    return Kernel.ofCells(
        (x, y) -> cells[tile.at(x, y) * FIELDS + THICKNESS] > Levelling.ADHERENCE);
  }
}
