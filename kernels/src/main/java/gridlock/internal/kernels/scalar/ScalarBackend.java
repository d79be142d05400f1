package gridlock.internal.kernels.scalar;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Program;

/** Plain Java, one replica or group at a time. */
public final class ScalarBackend implements Backend {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public String description() {
    return "plain Java";
  }

  @Override
  public int width(Program program, int replicas) {
    return program.groupSize();
  }

  @Override
  public long bytes(Program program, int width) {
    return 2L * Integer.BYTES * program.nodes() * width;
  }

  @Override
  public Batch open(Program program, int width) {
    return program.openScalar();
  }
}
