package aca.devs.internal.model;

/**
 * A port at which a route begins or ends.
 *
 * @param component a cell space's index; or the number of spaces plus an atomic model's index; or
 *     {@link #TOP}
 * @param cell 0 unless the component is a cell space
 */
public record Port(int component, int cell, String name) {
  /** The world outside the model. */
  public static final int TOP = -1;
}
