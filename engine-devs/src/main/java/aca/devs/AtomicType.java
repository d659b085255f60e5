package aca.devs;

/**
 * Makes the components that a model file lists as {@code component@name}, for models that come
 * compiled. List implementations in {@code META-INF/services/aca.devs.AtomicType}.
 */
public interface AtomicType {
  /** The name in model files, in any letter case. It may be that of a built-in type, and wins. */
  String name();

  /** A model in its first state. This is called more than once for a component. */
  AtomicModel create(Setup setup);
}
