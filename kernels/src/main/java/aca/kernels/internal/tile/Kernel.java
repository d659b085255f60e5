package aca.kernels.internal.tile;

import aca.kernels.internal.rule.Rule;
import aca.kernels.internal.rule.RuleTable;

/** Applies drawn updates to a tile, in order. A kernel holds no state, so threads share one. */
public interface Kernel {
  /** Applies a range of a batch's entries, adding firings by process, then faults, to tallies. */
  void apply(Tile tile, Batch batch, int from, int to, long[] tallies);

  /** The window kernel if the rule has its shape, and else the general one. */
  static Kernel of(Rule rule, TileLayout layout) {
    GeneralKernel general =
        new GeneralKernel(RuleTable.of(rule, layout.geometry(), layout), layout);
    return WindowTable.of(rule, layout)
        .<Kernel>map(table -> new WindowKernel(table, layout, general))
        .orElse(general);
  }
}
