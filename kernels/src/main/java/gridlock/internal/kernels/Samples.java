package gridlock.internal.kernels;

import java.util.Arrays;
import java.util.List;

/** Exact sums over the samples of one batch. The lane is the innermost index. */
public final class Samples {
  /** The bits of a sum of squares that {@link #squaresLow} holds. */
  public static final int LOW_BITS = 31;

  /** The sum of the queue, by node and lane. */
  public final long[] queues;

  /** How many queues fell in each of the {@link QueueBins}, by bin and lane. */
  public final long[] histogram;

  /** How many queues were full, by lane. */
  public final long[] fullByLane;

  /** How often the node was empty, over all lanes. */
  public final long[] emptyByNode;

  /** How often the node was full, over all lanes. */
  public final long[] fullByNode;

  /** The high part of the sum of the squared queue, by node, over all lanes. */
  public final long[] squaresHigh;

  /** The low part of that sum. */
  public final long[] squaresLow;

  private final int width;

  public Samples(int nodes, int width) {
    this.width = width;
    queues = new long[Math.multiplyExact(nodes, width)];
    histogram = new long[QueueBins.COUNT * width];
    fullByLane = new long[width];
    emptyByNode = new long[nodes];
    fullByNode = new long[nodes];
    squaresHigh = new long[nodes];
    squaresLow = new long[nodes];
  }

  /** Adds a node's queues in those of the lanes that are active. */
  public void addRow(int node, int[] row, int from, int to, boolean[] active, int threshold) {
    int full = 0;
    int empty = 0;
    long high = 0;
    long low = 0;
    for (int lane = from; lane < to; lane++) {
      if (active[lane]) {
        int queue = row[lane];
        int isFull = (threshold - 1 - queue) >>> 31;
        long square = (long) queue * queue;
        queues[node * width + lane] += queue;
        histogram[QueueBins.onHost(queue) * width + lane]++;
        fullByLane[lane] += isFull;
        full += isFull;
        empty += (queue - 1) >>> 31;
        high += square >>> LOW_BITS;
        low += square & Integer.MAX_VALUE;
      }
    }
    fullByNode[node] += full;
    emptyByNode[node] += empty;
    addSquares(node, high, low);
  }

  /** Adds high * 2^{@link #LOW_BITS} + low. */
  public void addSquares(int node, long high, long low) {
    long sum = squaresLow[node] + low;
    if (high != 0 || sum >= 1L << 61) {
      squaresHigh[node] = Math.addExact(squaresHigh[node], high + (sum >>> LOW_BITS));
      sum &= (1L << LOW_BITS) - 1;
    }
    squaresLow[node] = sum;
  }

  public void clear() {
    List.of(queues, histogram, fullByLane, emptyByNode, fullByNode, squaresHigh, squaresLow)
        .forEach(sums -> Arrays.fill(sums, 0));
  }
}
