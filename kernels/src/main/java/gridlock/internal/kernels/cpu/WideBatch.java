package gridlock.internal.kernels.cpu;

import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Samples;

/** A CPU batch that keeps each queue in a 32-bit int. */
public abstract class WideBatch<P extends Program> extends CpuBatch<P> {
  /** By node and lane. */
  protected final int[] queues;

  private final int[] row = new int[width];

  protected WideBatch(P program, int width) {
    super(program, width);
    queues = new int[(nodes + CpuBatch.SPARE_NODES) * width];
  }

  @Override
  public final int queue(int node, int lane) {
    return checked(queues[node * width + lane]);
  }

  @Override
  public final void setQueue(int node, int lane, int length) {
    queues[node * width + lane] = length;
  }

  @Override
  protected final void empty(int lane) {
    for (int at = lane; at < queues.length; at += width) {
      queues[at] = 0;
    }
  }

  @Override
  protected final void maintain() {
    for (int lane = 0; lane < width; lane++) {
      if (!active[lane]) {
        empty(lane);
      }
    }
    int signs = 0;
    for (int queue : queues) {
      signs |= queue;
    }
    checked(signs);
  }

  @Override
  protected void sample(Samples samples) {
    for (int node = 0; node < nodes; node++) {
      copyRow(node, row);
      samples.addRow(node, row, 0, width, active, thresholds[node]);
    }
  }

  @Override
  public void flush(Samples samples) {}

  @Override
  protected void overNodes(int depth, long[] scores) {
    for (int lane = 0; lane < width; lane++) {
      long sum = 0;
      for (int node = 0; node < nodes; node++) {
        sum += Goal.score(queue(node, lane), thresholds[node], depth);
      }
      scores[lane] = sum;
    }
  }

  @Override
  protected void overEdges(int[] ends, int depth, long[] scores) {
    for (int lane = 0; lane < width; lane++) {
      long sum = 0;
      for (int at = 0; at < ends.length; at += 2) {
        sum += linkScore(ends[at], ends[at + 1], lane, depth);
      }
      scores[lane] = sum;
    }
  }

  @Override
  public void close() {}

  private long linkScore(int one, int other, int lane, int depth) {
    return Goal.linkScore(
        queue(one, lane), thresholds[one], queue(other, lane), thresholds[other], depth);
  }
}
