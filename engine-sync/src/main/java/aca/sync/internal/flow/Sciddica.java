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

  private static final Plane.Spec DEBRIS = Plane.Spec.ofDoubles(0);
  private static final Rule RULE =
      new Rule(
          RADIUS,
          false,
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
    double[] ground = tile.doubles(GROUND);
    double[] thickness = tile.doubles(THICKNESS);
    tile.forEachWithHalo(
        (at, x, y) -> {
          ground[at] = slide.ground(y * slide.width() + x);
          thickness[at] = slide.thickness()[y * slide.width() + x];
        });
  }

  private static Kernel mobileCells(Tile tile) {
    double[] thickness = tile.doubles(THICKNESS);
    return Kernel.ofCells((x, y) -> thickness[tile.at(x, y)] > Levelling.ADHERENCE);
  }
}
