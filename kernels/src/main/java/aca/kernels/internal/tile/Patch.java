package aca.kernels.internal.tile;

import aca.kernels.internal.rule.Offset;
import java.util.List;

/**
 * The sites around one site of a plane that three two-byte loads fetch and one multiplication makes
 * a small number of: all nine at one bit a site, and the cross at two. Loaded, the three rows lie
 * 16 bits apart in a long.
 *
 * @param sites in the order of their bits in that number
 * @param mask their bits in the long
 * @param gather moves them to the top of a product
 */
record Patch(int bits, List<Offset> sites, long mask, long gather) {
  private static final int ROW_BITS = 16;

  static final Patch SQUARE =
      new Patch(
          1,
          List.of(
              at(-1, -1),
              at(0, -1),
              at(1, -1),
              at(-1, 0),
              at(0, 0),
              at(1, 0),
              at(-1, 1),
              at(0, 1),
              at(1, 1)),
          0x0007_0007_0007L,
          (1L << 55 | 1L << 42 | 1L << 29) >>> 1);

  static final Patch CROSS =
      new Patch(
          2,
          List.of(at(0, -1), at(-1, 0), at(0, 0), at(1, 0), at(0, 1)),
          0x000C_003F_000CL,
          1L << 52 | 1L << 40 | 1L << 28);

  /** A patch's number is this many of the product's top bits. */
  static final int NUMBER_BITS = 10;

  private static Offset at(int dx, int dy) {
    return new Offset(dx, dy, 0, 0);
  }

  int state(int number, Offset site) {
    return number >>> bits * sites.indexOf(site) & (1 << bits) - 1;
  }

  /** What to xor the loaded rows with to give a site a new state. */
  long change(int number, Offset site, int state) {
    return (long) (state ^ state(number, site))
        << ROW_BITS * (site.dy() + 1) + bits * (site.dx() + 1);
  }
}
