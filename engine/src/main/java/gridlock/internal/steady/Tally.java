package gridlock.internal.steady;

import gridlock.graph.Graph;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.tally.Covariances;
import gridlock.internal.tally.Moments;
import gridlock.internal.tally.NodeSetTally;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The exact sums of one point on one graph. Whoever adds to it holds its lock. */
final class Tally {
  /** One replica's totals. Their order is part of the checkpoint format. */
  static final int GAIN = 0;

  static final int EARLY_GAIN = 1;
  static final int HOPS = 2;
  static final int EARLY_HOPS = 3;
  static final int QUEUES = 4;
  static final int EMPTY = 5;
  static final int FULL = 6;
  static final int CONGESTED = 7;
  static final int JAMMED = 8;

  /** The mean squared queue: its whole part, and its fraction in units of {@link #FRACTION}. */
  static final int SQUARE = 9;

  static final int SQUARE_FRACTION = 10;
  static final int TOTALS = 11;
  static final double FRACTION = 0x1p-30;

  final int nodes;

  /** The creation rate of the whole graph. */
  final double creation;

  /** The degrees that occur, in order, and how many nodes have each. */
  final long[] degrees;

  final long[] classSizes;
  final Covariances totals = new Covariances();
  final Moments histogram = new Moments(0);
  final Moments seriesParticles = new Moments(0);
  final Moments seriesHops = new Moments(0);

  /** See {@link Correlation}. */
  final Covariances pairs = new Covariances();

  final NodeSetTally byDegree;

  /** Empty but for the first graph of a run. */
  final NodeSetTally byNode;

  private Tally(double creation, long[] degrees, long[] classSizes, boolean eachNode) {
    this.creation = creation;
    this.degrees = degrees;
    this.classSizes = classSizes;
    nodes = (int) Arrays.stream(classSizes).sum();
    byDegree = new NodeSetTally(degrees.length);
    byNode = new NodeSetTally(eachNode ? nodes : 0);
  }

  static Tally of(Network network, boolean eachNode) {
    Graph graph = network.graph();
    long[] counts = new long[graph.maxDegree() + 1];
    for (int node = 0; node < graph.nodes(); node++) {
      counts[graph.degree(node)]++;
    }
    long[] degrees =
        IntStream.range(0, counts.length)
            .filter(degree -> counts[degree] > 0)
            .asLongStream()
            .toArray();
    return new Tally(
        network.meanP() * graph.nodes(),
        degrees,
        Arrays.stream(counts).filter(count -> count > 0).toArray(),
        eachNode);
  }

  /** An empty tally of the written shape; the sums that follow are for {@link #merge}. */
  static Tally readShape(Decoder in) {
    return new Tally(in.getDouble(), in.getLongs(), in.getLongs(), in.get() != 0);
  }

  int replicas() {
    return totals.count();
  }

  boolean hasNodes() {
    return byNode.queues.size() > 0;
  }

  /** The degree's class; negative if no node has it. */
  int classOf(long degree) {
    return Arrays.binarySearch(degrees, degree);
  }

  void write(Encoder out) {
    out.putDouble(creation);
    out.putLongs(degrees);
    out.putLongs(classSizes);
    out.put(hasNodes() ? 1 : 0);
    totals.write(out);
    histogram.write(out);
    seriesParticles.write(out);
    seriesHops.write(out);
    pairs.write(out);
    byDegree.write(out);
    byNode.write(out);
  }

  void merge(Decoder in) {
    totals.merge(in);
    histogram.merge(in);
    seriesParticles.merge(in);
    seriesHops.merge(in);
    pairs.merge(in);
    byDegree.merge(in);
    byNode.merge(in);
  }
}
