package gridlock.internal.kernels.vector;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Program;

/** The Vector API, a replica to a lane. Load this class only if {@link #isAvailable} holds. */
public final class VectorBackend implements Backend {
  /** Whether the JVM was started with {@code --add-modules jdk.incubator.vector}. */
  public static boolean isInBootLayer() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  }

  /** Whether the Vector API is there, from the start or loaded since. */
  public static boolean isAvailable() {
    try {
      Class.forName("jdk.incubator.vector.VectorShape");
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** Without the optimising compiler every vector is an object, and plain Java is far faster. */
  public static boolean isCompiled() {
    String mode = System.getProperty("java.vm.info", "");
    return !mode.contains("interpreted") && !mode.contains("emulated-client");
  }

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public String description() {
    return Lanes.BYTES * Byte.SIZE + "-bit vectors";
  }

  @Override
  public int width(Program program, int replicas) {
    return program.vectorLanes();
  }

  @Override
  public long bytes(Program program, int width) {
    return 2L * Integer.BYTES * program.nodes() * width;
  }

  @Override
  public Batch open(Program program, int width) {
    return program.openVector();
  }
}
