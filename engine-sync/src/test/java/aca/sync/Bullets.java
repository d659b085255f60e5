package aca.sync;

import java.util.function.Consumer;

/**
 * The hardest automaton for lookahead. A bullet is copied from one fixed neighbour in every
 * process, so it can move as fast as the neighbourhood allows, and leaves a mark that depends on
 * its age. A fuse burns down in one cell and then fires a bullet, long after all else may have gone
 * quiet.
 */
final class Bullets {
  final Automaton automaton;
  final Layer.OfInt age;
  final Layer.OfInt marks;
  final Layer.OfByte heading;
  final Layer.OfDouble fuse;
  final Consumer<Cell> process = this::move;

  Bullets(Neighbourhood near, int processes) {
    Automaton.Builder builder = Automaton.builder(near);
    age = builder.intLayer("age");
    marks = builder.intLayer("marks", 7);
    heading = builder.byteLayer("heading");
    fuse = builder.doubleLayer("fuse");
    for (int i = 0; i < processes; i++) {
      builder.process(process);
    }
    automaton = builder.idleWhen(cell -> cell.get(age) == 0 && cell.get(fuse) == 0).build();
  }

  /** Places a fuse whose bullet then jumps to whichever cell has it as neighbour {@code from}. */
  Consumer<Cell> fuseAt(int x, int y, int from, int delay) {
    return cell -> {
      if (cell.x() == x && cell.y() == y) {
        cell.set(fuse, delay);
        cell.set(heading, from);
      }
    };
  }

  private void move(Cell cell) {
    cell.set(age, cell.get(fuse) == 1 ? 1 : 0);
    cell.set(fuse, Math.max(0, cell.get(fuse) - 1));
    for (int n = 0; n < cell.neighbours(); n++) {
      if (cell.get(age, n) > 0 && cell.get(age, n) < 70 && cell.get(heading, n) == n) {
        cell.set(age, cell.get(age, n) + 1);
        cell.set(heading, n);
        cell.set(marks, 31 * cell.get(marks) + cell.get(marks, n) + cell.get(age, n));
      }
    }
  }
}
