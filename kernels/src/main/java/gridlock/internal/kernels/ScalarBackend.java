package gridlock.internal.kernels;

/** Plain Java, one replica at a time. */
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
    return 1;
  }

  @Override
  public long bytes(Program program, int width) {
    return 2L * Integer.BYTES * program.nodes();
  }

  @Override
  public Batch open(Program program, int width) {
    return switch (program) {
      case PairwiseProgram pairwise -> new ScalarPairwiseBatch(pairwise);
      case SynchronousProgram synchronous -> new ScalarSynchronousBatch(synchronous);
      case ExactProgram exact -> new ExactBatch(exact, new Ticks());
    };
  }
}
