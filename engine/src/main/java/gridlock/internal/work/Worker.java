package gridlock.internal.work;

import static java.util.Objects.requireNonNull;

import gridlock.graph.Graph;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Samples;
import gridlock.internal.kernels.random.RandomKey;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's back end and buffers, which serve batch after batch. */
public final class Worker implements AutoCloseable {
  /** How long a worker goes without looking up. Results do not depend on it. */
  private static final double SLICE_NANOS = 100e6;

  /** A batch, with the arrays of its size that a measurement needs. */
  private static final class Workspace {
    final Graph graph;
    final Batch batch;
    @Nullable Samples samples;
    int[] startQueues = {};

    Workspace(Graph graph, Batch batch) {
      this.graph = graph;
      this.batch = batch;
    }
  }

  private final Backend backend;
  private final int workers;
  private final BooleanSupplier paused;
  private final DoubleAdder nodeTime;
  private @Nullable Workspace workspace;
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
    if (workspace == null
        || !workspace.graph.equals(compiled.graph())
        || workspace.batch.width() != width) {
      close();
      workspace = new Workspace(compiled.graph(), backend.open(compiled.program(), width));
      slice = 1;
    }
    // The last slice may have been timed on the few lanes that were still live.
    slice = (int) Math.max(1, slice * Math.min(1, liveLanes / width));
    liveLanes = width;
    for (int lane = 0; lane < width; lane++) {
      workspace.batch.release(lane);
    }
    workspace.batch.use(compiled.program(), key);
    return workspace.batch;
  }

  /** The sums for the last batch, as its last user left them. */
  public Samples samples() {
    Workspace current = requireNonNull(workspace);
    if (current.samples == null) {
      current.samples = new Samples(current.graph.nodes(), current.batch.width());
    }
    return current.samples;
  }

  /** Room for a copy of the last batch's queues. */
  public int[] startQueues() {
    Workspace current = requireNonNull(workspace);
    if (current.startQueues.length == 0) {
      current.startQueues = new int[current.graph.nodes() * current.batch.width()];
    }
    return current.startQueues;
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
    if (workspace != null) {
      workspace.batch.close();
      workspace = null;
    }
  }
}
