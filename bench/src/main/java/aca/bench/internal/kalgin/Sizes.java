package aca.bench.internal.kalgin;

import aca.bench.internal.suite.Mode;
import aca.bench.internal.work.Case;
import aca.bench.internal.work.Task;
import java.util.List;
import java.util.stream.IntStream;

/** The lattices and numbers of workers that several suites use. */
final class Sizes {
  private Sizes() {}

  /** Iterations on the lattice of Kalgin's experiment. */
  static Case paper(Mode mode) {
    return Case.of(Task.ITERATE, mode.pick("1024x128", "32768x2048", "32768x2048"));
  }

  /** The same, but only a quarter as wide in the quick mode. */
  static Case large(Mode mode) {
    return mode == Mode.QUICK ? paper(mode).size("8192x2048") : paper(mode);
  }

  static String square(int side) {
    return side + "x" + side;
  }

  /** One of so many equal stripes across x. */
  static String stripe(Case lattice, int stripes) {
    int[] sides = Case.sides(lattice.size());
    return (sides[0] + stripes - 1) / stripes + "x" + sides[1];
  }

  /** Two and the most there can be, and in the full mode the powers of two between. */
  static List<Integer> workers(Mode mode, int most) {
    return IntStream.rangeClosed(2, mode == Mode.MOMENT ? Math.min(most, 2) : most)
        .filter(n -> n == 2 || n == most || (mode == Mode.FULL && Integer.bitCount(n) == 1))
        .boxed()
        .toList();
  }

  static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }
}
