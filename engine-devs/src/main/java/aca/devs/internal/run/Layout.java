package aca.devs.internal.run;

import aca.devs.internal.model.Model;
import aca.devs.internal.model.Port;

/**
 * Shares a model out among the parts, the paper's logical processes, of which each thread of each
 * rank has one. A part has an even run of each space's cells, and of the atomic models.
 */
record Layout(Model model, int ranks, int threads) {
  int parts() {
    return ranks * threads;
  }

  /** The first of {@code count} things that is this part's or a later one's. */
  int first(int part, int count) {
    return (int) ((long) count * part / parts());
  }

  int owner(int index, int count) {
    return (int) (((index + 1L) * parts() - 1) / count);
  }

  int owner(Port port) {
    int spaces = model.spaces().size();
    if (port.component() == Port.TOP) {
      return 0;
    }
    return port.component() < spaces
        ? owner(port.cell(), model.spaces().get(port.component()).cells())
        : owner(port.component() - spaces, model.atomics().size());
  }
}
