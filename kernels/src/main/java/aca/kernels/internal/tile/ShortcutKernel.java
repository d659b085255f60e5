package aca.kernels.internal.tile;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * A kernel that is fast by leaving the rare updates to the general one: ties, sites at an edge, and
 * changes to sites with copies.
 */
abstract class ShortcutKernel implements Kernel {
  private static final MethodHandle USUAL = findUsual();

  private final GeneralKernel general;

  /**
   * The way to {@link #applyUsual}. A call through a field's handle is never inlined; inlined, the
   * loop loses its registers to the caller and takes half as long again.
   */
  private final MethodHandle usual;

  ShortcutKernel(GeneralKernel general) {
    this.general = general;
    usual = USUAL;
  }

  private static MethodHandle findUsual() {
    MethodType type =
        MethodType.methodType(
            int.class, Tile.class, Batch.class, int.class, int.class, long[].class);
    try {
      return MethodHandles.lookup().findVirtual(ShortcutKernel.class, "applyUsual", type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a kernel lacks its loop", e);
    }
  }

  @Override
  public final void apply(Tile tile, Batch batch, int from, int to, long[] tallies) {
    for (int next = from; next < to; next++) {
      try {
        next = (int) usual.invokeExact(this, tile, batch, next, to, tallies);
      } catch (RuntimeException | Error e) {
        throw e;
      } catch (Throwable e) {
        throw new AssertionError("the loop throws nothing checked", e);
      }
      if (next < to) {
        applyRare(tile, batch, next, tallies);
      }
    }
  }

  /** Applies entries until it meets a rare one, and returns the first that is not done. */
  abstract int applyUsual(Tile tile, Batch batch, int from, int to, long[] tallies);

  void applyRare(Tile tile, Batch batch, int entry, long[] tallies) {
    general.apply(tile, batch, entry, entry + 1, tallies);
  }
}
