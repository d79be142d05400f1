package gridlock.internal.job;

import gridlock.graph.Graph;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.work.Compiled;
import java.util.Arrays;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's back end and batch, which serve task after task. */
public final class Worker implements AutoCloseable {
  /** How long a worker goes without looking up. Results do not depend on it. */
  private static final double SLICE_NANOS = 100e6;

  /** A batch, and what it was built for. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Built(Graph graph, int servers, int[] thresholds, Batch batch) {
    boolean fits(Compiled other, int width) {
      return graph.equals(other.graph())
          && batch.width() == width
          && servers == other.program().servers()
          && Arrays.equals(thresholds, other.program().thresholds());
    }
  }

  private final Backend backend;
  private final int workers;
  private final BooleanSupplier paused;
  private final DoubleAdder nodeTime;
  private @Nullable Built built;
  private int slice = 1;
  private long sliceStart;
  private double liveLanes;

  Worker(Backend backend, int workers, BooleanSupplier paused, DoubleAdder nodeTime) {
    this.backend = backend;
    this.workers = workers;
    this.paused = paused;
    this.nodeTime = nodeTime;
  }

  /** The lanes that this worker offers when the pool has that many replicas on one graph. */
  public int width(Compiled compiled, int replicas) {
    return backend.width(compiled.program(), Math.ceilDiv(replicas, workers));
  }

  /** As {@link #width}, for replicas that are all this worker's. */
  public int widthAlone(Compiled compiled, int replicas) {
    return backend.width(compiled.program(), replicas);
  }

  /** A batch whose lanes are all idle. */
  public Batch batch(Compiled compiled, RandomKey key, int width) {
    if (built == null || !built.fits(compiled, width)) {
      close();
      Program program = compiled.program();
      Batch batch = backend.open(program, width);
      built = new Built(compiled.graph(), program.servers(), program.thresholds(), batch);
      slice = 1;
    }
    // The last slice may have been timed on the few lanes that were still live.
    slice = (int) Math.max(1, slice * Math.min(1, liveLanes / width));
    liveLanes = width;
    for (int lane = 0; lane < width; lane++) {
      built.batch().release(lane);
    }
    built.batch().use(compiled.program(), key);
    return built.batch();
  }

  /** How many steps to take before {@link #endSlice}. */
  public int startSlice() {
    sliceStart = System.nanoTime();
    return slice;
  }

  /** Books the steps taken, by the batch and by its live replicas together. */
  public void endSlice(Compiled compiled, long steps, double replicaSteps) {
    double fitting =
        (double) steps * SLICE_NANOS / (double) Math.max(1, System.nanoTime() - sliceStart);
    slice = (int) Math.clamp(fitting, 1, Math.min(4.0 * slice, 1 << 24));
    liveLanes = replicaSteps / (double) Math.max(1, steps);
    nodeTime.add(replicaSteps * compiled.dt() * compiled.graph().nodes());
  }

  public boolean shouldPause() {
    return paused.getAsBoolean();
  }

  @Override
  public void close() {
    if (built != null) {
      built.batch().close();
      built = null;
    }
  }
}
