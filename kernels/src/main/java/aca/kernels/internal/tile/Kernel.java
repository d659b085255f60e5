package aca.kernels.internal.tile;

import aca.kernels.internal.rule.Rule;
import aca.kernels.internal.rule.RuleTable;
import java.util.Optional;

/** Applies drawn updates to a tile, in order. A kernel holds no state, so threads share one. */
public interface Kernel {
  /** Applies a range of a batch's entries, adding firings by process, then faults, to tallies. */
  void apply(Tile tile, Batch batch, int from, int to, long[] tallies);

  /** Whether a lattice that is one tile runs faster at a byte a site than packed. */
  static boolean prefersBytes(Rule rule, TileLayout layout) {
    return layout.sites(layout.geometry().cells(2)) <= ByteWindowKernel.MOST_SITES
        && WindowTable.of(rule, layout.withBits(1)).isPresent();
  }

  /** The fastest kernel that the rule's shape allows. */
  static Kernel of(Rule rule, TileLayout layout, boolean oneTile) {
    RuleTable table = RuleTable.of(rule, layout.geometry(), layout);
    GeneralKernel general = new GeneralKernel(table, layout);
    if (oneTile && layout.bits() == Byte.SIZE && prefersBytes(rule, layout)) {
      return new ByteWindowKernel(
          WindowTable.of(rule, layout.withBits(1)).orElseThrow(), layout, general);
    }
    Optional<WindowTable> window = WindowTable.of(rule, layout);
    if (window.isPresent()) {
      return new WindowKernel(window.get(), layout, general);
    }
    Optional<int[]> patches = PatchTable.of(rule, layout);
    if (patches.isPresent()) {
      return new PatchKernel(patches.get(), table.instants() >= 0, layout, general);
    }
    return BulkTable.of(table, layout)
        .<Kernel>map(bulk -> new BulkKernel(bulk, table, layout, general))
        .orElse(general);
  }
}
