package gridlock.internal.kernels.vector;

import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Samples;
import gridlock.internal.kernels.cpu.CpuBatch;
import java.lang.foreign.Arena;

/** A CPU batch that keeps its queues in 16-bit lanes, a whole number of vectors to a node. */
public abstract class NarrowBatch<P extends Program> extends CpuBatch<P> {
  /** About a second-level cache. */
  private static final long CACHED_BYTES = 1 << 20;

  private final Arena arena = Arena.ofShared();
  protected final NarrowQueues queues = new NarrowQueues(thresholds, active, arena);
  private final NarrowSampler sampler = new NarrowSampler(queues, thresholds, active);
  private final NarrowScorer scorer = new NarrowScorer(queues, thresholds, width);
  private final boolean prefetches = queues.lanes.byteSize() > CACHED_BYTES;

  protected NarrowBatch(P program, int width) {
    super(program, width);
  }

  /**
   * On a large graph, loads the pairs of nodes that stand {@code stride} apart in the array, in a
   * loop so short that their cache misses overlap.
   */
  protected final void prefetch(int[] pairs, int from, int to, int stride) {
    if (prefetches) {
      queues.touch(pairs, from, to, stride);
    }
  }

  @Override
  protected void maintain() {
    for (int node = 0; node < nodes; node++) {
      queues.rebalance(node);
    }
  }

  @Override
  public final int queue(int node, int lane) {
    return queues.get(node, lane);
  }

  @Override
  public final void copyRow(int node, int[] row) {
    queues.copy(node, row);
  }

  @Override
  public final void setQueue(int node, int lane, int length) {
    queues.set(node, lane, length);
  }

  @Override
  protected final void empty(int lane) {
    for (int node = 0; node < nodes; node++) {
      queues.set(node, lane, 0);
    }
  }

  @Override
  protected final void sample(Samples samples) {
    sampler.sample(samples);
  }

  @Override
  public final void flush(Samples samples) {
    sampler.flush(samples);
  }

  @Override
  protected final void overNodes(int depth, long[] scores) {
    scorer.overNodes(depth, scores);
  }

  @Override
  protected final void overEdges(int[] ends, int depth, long[] scores) {
    scorer.overEdges(ends, depth, scores);
  }

  @Override
  public final void close() {
    arena.close();
  }
}
