package aca.kernels.internal.tile;

/** The one place that decides whether the Vector API is used. {@code -Daca.vector=off} says no. */
final class VectorSupport {
  private static final String MODULE = "jdk.incubator.vector";

  static final InteriorDraw FASTEST = choose();

  private VectorSupport() {}

  private static InteriorDraw choose() {
    if ("off".equals(System.getProperty("aca.vector")) || !hasOptimisingCompiler()) {
      return new ScalarDraw();
    }
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // With --add-modules the JVM would print a warning on every run. The launcher exports this.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Class.forName("aca.kernels.internal.vector.VectorDraw")
          .asSubclass(InteriorDraw.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      return new ScalarDraw();
    }
  }

  /** Without one, vectors are objects on the heap, and far slower than scalars. */
  private static boolean hasOptimisingCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    return !mode.contains("interpreted") && !mode.contains("emulated-client");
  }
}
