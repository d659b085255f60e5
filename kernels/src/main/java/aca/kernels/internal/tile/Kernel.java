package aca.kernels.internal.tile;

import aca.kernels.internal.rule.Rule;
import aca.kernels.internal.rule.RuleTable;

/** Applies drawn updates to a tile, in order. A kernel holds no state, so threads share one. */
public interface Kernel {
  /** Applies a range of a batch's entries, adding firings by process, then faults, to tallies. */
  void apply(Tile tile, Batch batch, int from, int to, long[] tallies);

  /** The fastest kernel that the rule's shape allows. */
  static Kernel of(Rule rule, TileLayout layout) {
    RuleTable table = RuleTable.of(rule, layout.geometry(), layout);
    GeneralKernel general = new GeneralKernel(table, layout);
    return WindowTable.of(rule, layout)
        .<Kernel>map(window -> new WindowKernel(window, layout, general))
        .or(
            () ->
                PatchTable.of(rule, layout)
                    .map(
                        patches ->
                            new PatchKernel(patches, table.instants() >= 0, layout, general)))
        .or(
            () ->
                BulkTable.of(table, layout)
                    .map(bulk -> new BulkKernel(bulk, table, layout, general)))
        .orElse(general);
  }
}
