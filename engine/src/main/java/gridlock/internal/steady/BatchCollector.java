package gridlock.internal.steady;

import gridlock.graph.Graph;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.QueueBins;
import gridlock.internal.kernels.Samples;
import gridlock.internal.work.SavedReplica;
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
    for (int node = 0; node < graph.nodes(); node++) {
      int group = tally.classOf(graph.degree(node));
      addNode(node, totals, startQueues, queues[group], gains[group]);
    }
    int[] last = new int[graph.latticeSide().isPresent() ? graph.nodes() : 0];
    for (int lane = 0; lane < totals.length; lane++) {
      long[] total = totals[lane];
      for (int group = 0; group < queues.length; group++) {
        tally.byDegree.queues.add(group, queues[group][lane]);
        tally.byDegree.gains.add(group, gains[group][lane]);
        total[Tally.QUEUES] = Math.addExact(total[Tally.QUEUES], queues[group][lane]);
      }
      total[Tally.JAMMED] = 2 * total[Tally.JAMMED] > graph.nodes() ? 1 : 0;
      total[Tally.EMPTY] = samples.histogram[lane];
      total[Tally.FULL] = samples.fullByLane[lane];
      addHistogram(lane, total);
      tally.totals.add(total);
      if (last.length > 0) {
        SavedReplica.copyQueues(batch, lane, last);
        Correlation.add(tally.pairs, graph.latticeSide().getAsInt(), last);
      }
    }
  }

  private void addNode(int node, long[][] totals, int[] startQueues, long[] queues, long[] gains) {
    // A queue on the edge of congestion wanders as the root of time; a free one stays far below.
    double chance = Math.sqrt(network.rate(node) * network.model().servers() * schedule.time()) / 2;
    long longSum = (long) (chance * (double) schedule.samples);
    double jam = Math.max(network.threshold(node), chance);
    boolean eachNode = tally.hasNodes();
    for (int lane = 0, at = node * batch.width(); lane < totals.length; lane++, at++) {
      int queue = batch.queue(node, lane);
      long sum = samples.queues[at];
      int gain = queue - startQueues[at];
      queues[lane] = Math.addExact(queues[lane], sum);
      gains[lane] += gain;
      totals[lane][Tally.CONGESTED] += gain > chance && sum > longSum ? 1 : 0;
      totals[lane][Tally.JAMMED] += queue >= jam ? 1 : 0;
      if (eachNode) {
        tally.byNode.queues.add(node, sum);
        tally.byNode.gains.add(node, gain);
      }
    }
  }

  /** The squares come from the bins' middles, and serve only for the variance's error. */
  private void addHistogram(int lane, long[] total) {
    double square = 0;
    for (int bin = QueueBins.COUNT - 1; bin >= 0; bin--) {
      long count = samples.histogram[bin * batch.width() + lane];
      if (count > 0) {
        tally.histogram.add(bin, count);
        double middle = (double) (QueueBins.shortest(bin) + QueueBins.shortest(bin + 1) - 1) / 2;
        square += (double) count * middle * middle;
      }
    }
    square /= (double) schedule.samples * graph.nodes();
    total[Tally.SQUARE] = (long) square;
    total[Tally.SQUARE_FRACTION] = Math.round(square % 1 / Tally.FRACTION);
  }
}
