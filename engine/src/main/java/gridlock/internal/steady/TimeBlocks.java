package gridlock.internal.steady;

import gridlock.graph.Graph;
import gridlock.internal.kernels.Batch;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.util.Arrays;

/**
 * Measures how far the replicas of the first group move together, for error bars from few groups.
 *
 * <p>The measurement is cut into pairs of blocks of time. What a queue gains in the second block
 * less what it gained in the first has expectation 0, whether it is stationary or grows steadily,
 * so the part of its variance that the replicas have in common shows in a single group. Using the
 * first group alone keeps the estimate the same for any number of replicas and shards.
 */
final class TimeBlocks {
  private final Graph graph;
  private final Tally tally;
  private final int lanes;

  /** The second differences so far, by node and lane. They may wrap, since the whole is small. */
  private final int[] pending;

  private final long[] pendingHops;

  TimeBlocks(Graph graph, Tally tally, int lanes) {
    this.graph = graph;
    this.tally = tally;
    this.lanes = lanes;
    pending = new int[graph.nodes() * lanes];
    pendingHops = new long[lanes];
  }

  /**
   * Takes the state after that many blocks. No other batch adds to these sums, so it needs no lock.
   */
  void mark(long block, Batch batch, long[] hops) {
    int[] row = new int[lanes];
    if (block % 2 == 1) {
      for (int node = 0; node < graph.nodes(); node++) {
        batch.copyQueues(node, row);
        subtractTwice(node, row);
      }
      Arrays.setAll(pendingHops, lane -> pendingHops[lane] - 2 * hops[lane]);
      return;
    }
    long[][] byClass = new long[tally.degrees.length][lanes];
    for (int node = 0; node < graph.nodes(); node++) {
      batch.copyQueues(node, row);
      if (block > 0) {
        addNode(node, row, byClass[tally.classOf(graph.degree(node))]);
      }
      System.arraycopy(row, 0, pending, node * lanes, lanes);
    }
    if (block > 0) {
      addTotals(byClass, hops);
    }
    System.arraycopy(hops, 0, pendingHops, 0, lanes);
  }

  /** Lanes past the first group have nothing to write. */
  void write(int lane, Encoder out) {
    if (lane < lanes) {
      for (int node = 0; node < graph.nodes(); node++) {
        out.put(pending[node * lanes + lane]);
      }
      out.put(pendingHops[lane]);
    }
  }

  void read(int lane, Decoder in) {
    if (lane < lanes) {
      for (int node = 0; node < graph.nodes(); node++) {
        pending[node * lanes + lane] = in.getInt();
      }
      pendingHops[lane] = in.get();
    }
  }

  private void subtractTwice(int node, int[] row) {
    for (int lane = 0; lane < lanes; lane++) {
      pending[node * lanes + lane] -= 2 * row[lane];
    }
  }

  private void addNode(int node, int[] row, long[] ofClass) {
    long sum = 0;
    long squares = 0;
    for (int lane = 0; lane < lanes; lane++) {
      int whole = pending[node * lanes + lane] + row[lane];
      long difference = whole;
      ofClass[lane] += difference;
      sum += difference;
      squares += difference * difference;
    }
    if (tally.hasNodes()) {
      tally.blocks.add(tally.nodeBlock(node), sum, (double) squares, lanes);
    }
  }

  private void addTotals(long[][] byClass, long[] hops) {
    long[] particles = new long[lanes];
    for (int set = 0; set < byClass.length; set++) {
      tally.blocks.add(tally.classBlock(set), byClass[set]);
      for (int lane = 0; lane < lanes; lane++) {
        particles[lane] += byClass[set][lane];
      }
    }
    tally.blocks.add(Tally.PARTICLES_BLOCK, particles);
    Arrays.setAll(pendingHops, lane -> pendingHops[lane] + hops[lane]);
    tally.blocks.add(Tally.HOPS_BLOCK, pendingHops);
    tally.blocks.endBlock();
  }
}
