package gridlock.internal.steady;

import gridlock.graph.Graph;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.QueueBins;
import gridlock.internal.kernels.Samples;
import gridlock.model.Network;

/**
 * Adds what a batch has sampled to the tally of its point. The caller holds the lock of the tally.
 */
final class BatchCollector {
  private final Network network;
  private final Graph graph;
  private final Schedule schedule;
  private final Batch batch;
  private final Samples samples;
  private final Tally tally;

  BatchCollector(Network network, Schedule schedule, Batch batch, Samples samples, Tally tally) {
    this.network = network;
    this.graph = network.graph();
    this.schedule = schedule;
    this.batch = batch;
    this.samples = samples;
    this.tally = tally;
  }

  /** The sums that are taken over all lanes. */
  void addPooled() {
    for (int node = 0; node < graph.nodes(); node++) {
      tally.byDegree.addPooled(tally.classOf(graph.degree(node)), samples, node);
      if (tally.hasNodes()) {
        tally.byNode.addPooled(node, samples, node);
      }
    }
  }

  /** Everything, at the end of a point. {@code totals} comes with each lane's gains and hops. */
  void addReplicas(long[][] totals, int[] startQueues) {
    addPooled();
    long[][] queues = new long[tally.degrees.length][totals.length];
    long[][] gains = new long[tally.degrees.length][totals.length];
    addNodes(totals, startQueues, queues, gains);
    for (int set = 0; set < queues.length; set++) {
      tally.byDegree.queues.add(set, queues[set]);
      tally.byDegree.gains.add(set, gains[set]);
    }
    double[] squares = addHistogram(totals.length);
    for (int lane = 0; lane < totals.length; lane++) {
      long[] total = totals[lane];
      for (long[] set : queues) {
        total[Tally.QUEUES] = Math.addExact(total[Tally.QUEUES], set[lane]);
      }
      total[Tally.JAMMED] = 2 * total[Tally.JAMMED] > graph.nodes() ? 1 : 0;
      total[Tally.EMPTY] = samples.histogram[lane];
      total[Tally.FULL] = samples.fullByLane[lane];
      double square = squares[lane] / ((double) schedule.samples * graph.nodes());
      total[Tally.SQUARE] = (long) square;
      total[Tally.SQUARE_FRACTION] = Math.round(square % 1 / Tally.FRACTION);
    }
    tally.totals.add(totals);
    graph.latticeSide().ifPresent(side -> Correlation.add(tally.pairs, side, batch, totals.length));
  }

  private void addNodes(long[][] totals, int[] startQueues, long[][] queues, long[][] gains) {
    int[] last = new int[totals.length];
    long[] sums = new long[totals.length];
    long[] gained = new long[totals.length];
    for (int node = 0; node < graph.nodes(); node++) {
      // A queue on the edge of congestion wanders as the root of time; a free one stays far below.
      double chance =
          Math.sqrt(network.rate(node) * network.model().servers() * schedule.time()) / 2;
      long longSum = (long) (chance * (double) schedule.samples);
      double jam = Math.max(network.threshold(node), chance);
      int set = tally.classOf(graph.degree(node));
      batch.copyQueues(node, last);
      for (int lane = 0, at = node * batch.width(); lane < totals.length; lane++, at++) {
        sums[lane] = samples.queues[at];
        gained[lane] = (long) last[lane] - startQueues[at];
        queues[set][lane] = Math.addExact(queues[set][lane], sums[lane]);
        gains[set][lane] += gained[lane];
        totals[lane][Tally.CONGESTED] += gained[lane] > chance && sums[lane] > longSum ? 1 : 0;
        totals[lane][Tally.JAMMED] += last[lane] >= jam ? 1 : 0;
      }
      if (tally.hasNodes()) {
        tally.byNode.queues.add(node, sums);
        tally.byNode.gains.add(node, gained);
      }
    }
  }

  /**
   * Returns each lane's squared queues. They come from the bins' middles, and serve only for the
   * variance's error.
   */
  private double[] addHistogram(int lanes) {
    double[] squares = new double[lanes];
    long[] counts = new long[lanes];
    for (int bin = QueueBins.COUNT - 1; bin >= 0; bin--) {
      System.arraycopy(samples.histogram, bin * batch.width(), counts, 0, lanes);
      double middle = (double) (QueueBins.shortest(bin) + QueueBins.shortest(bin + 1) - 1) / 2;
      long any = 0;
      for (int lane = 0; lane < lanes; lane++) {
        squares[lane] += (double) counts[lane] * middle * middle;
        any |= counts[lane];
      }
      if (any != 0) {
        tally.histogram.add(bin, counts);
      }
    }
    return squares;
  }
}
