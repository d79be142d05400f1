package gridlock.cli;

import gridlock.internal.kernels.vector.VectorBackend;
import java.util.function.Consumer;

/**
 * Loads the Vector API into a running JVM. {@code --add-modules} would do the same, but prints a
 * warning at every start that no flag turns off, and forgoes the JVM's archived module graph.
 */
final class VectorModule {
  private VectorModule() {}

  /** Needs the launcher's {@code --add-exports}. */
  static void load(Consumer<String> warnings) {
    if (VectorBackend.isInBootLayer()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      warnings.accept(
          "the Vector API did not load; set GRIDLOCK_JAVA_OPTS=--add-modules=jdk.incubator.vector");
    }
  }
}
