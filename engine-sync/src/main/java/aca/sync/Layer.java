package aca.sync;

import aca.sync.internal.Plane;

/**
 * Names one value that every cell has. Layers come from an {@link Automaton.Builder}, and belong to
 * its automaton.
 */
public abstract sealed class Layer {
  final int index;
  final Plane.Spec spec;
  private final String name;

  private Layer(String name, int index, Plane.Spec spec) {
    this.name = name;
    this.index = index;
    this.spec = spec;
  }

  /** This layer's index among an automaton's layers, which it must be one of. */
  final int indexIn(Layer[] layers) {
    if (index >= layers.length || layers[index] != this) {
      throw new IllegalArgumentException("layer " + name + " belongs to another automaton");
    }
    return index;
  }

  @Override
  public final String toString() {
    return name;
  }

  /** Values from -128 to 127. */
  public static final class OfByte extends Layer {
    OfByte(String name, int index, byte outside) {
      super(name, index, new Plane.Spec(Plane.Type.BYTE, outside));
    }
  }

  public static final class OfInt extends Layer {
    OfInt(String name, int index, int outside) {
      super(name, index, new Plane.Spec(Plane.Type.INT, outside));
    }
  }

  public static final class OfDouble extends Layer {
    OfDouble(String name, int index, double outside) {
      super(name, index, Plane.Spec.ofDoubles(outside));
    }
  }
}
