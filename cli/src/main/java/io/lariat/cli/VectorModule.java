package io.lariat.cli;

/**
 * Loads the Vector API once the JVM has started. Naming it to {@code java} prints a warning on
 * every run.
 */
final class VectorModule {
  private VectorModule() {}

  static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException _) {
      // Without the launcher's export, the kernels find the module if it was named, and otherwise
      // say how to add it.
    }
  }
}
