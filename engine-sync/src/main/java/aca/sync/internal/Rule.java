package aca.sync.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * An automaton as the engine sees it. A step has one phase for each stage.
 *
 * @param square whether the neighbourhood is Moore's square and not von Neumann's diamond
 * @param interleaved whether the planes, all doubles, are fields of one record for each cell
 */
public record Rule(
    int radius, boolean square, boolean interleaved, List<Plane.Spec> planes, List<Stage> stages) {
  /**
   * An elementary process.
   *
   * @param writes the planes that it may change, which are all that its borders carry
   * @param wakes the stages that must run again round a cell that it changed
   */
  public record Stage(Function<Tile, Kernel> kernel, int[] writes, int[] wakes) {}

  /** A process of which nothing is known: it may write any plane and concern any stage. */
  public static Stage anyStage(Function<Tile, Kernel> kernel, int planes, int stages) {
    return new Stage(
        kernel, IntStream.range(0, planes).toArray(), IntStream.range(0, stages).toArray());
  }

  /** How far the neighbourhood reaches along the row that is {@code dy} rows away. */
  int span(int dy) {
    return square ? radius : radius - Math.abs(dy);
  }
}
