package aca.reports.internal;

/** Cells along each axis (1 for an axis that the lattice lacks), and the sites in each. */
public record LatticeShape(int x, int y, int z, int sitesPerCell) {
  public static LatticeShape plane(int x, int y) {
    return new LatticeShape(x, y, 1, 1);
  }

  long sitesInRow() {
    return (long) x * sitesPerCell;
  }
}
