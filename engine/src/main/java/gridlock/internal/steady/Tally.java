package gridlock.internal.steady;

import static java.util.Objects.requireNonNull;

import gridlock.experiment.Estimate;
import gridlock.graph.Graph;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.tally.BlockSums;
import gridlock.internal.tally.Covariances;
import gridlock.internal.tally.Grouping;
import gridlock.internal.tally.Moments;
import gridlock.internal.tally.NodeSetTally;
import gridlock.internal.work.Plan;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  /**
   * Nodes that grew long, and whether most queues ended long. Single replicas fluctuate; see {@link
   * Phases}.
   */
  static final int CONGESTED = 7;

  static final int JAMMED = 8;

  /** The mean squared queue: its whole part, and its fraction in units of {@link #FRACTION}. */
  static final int SQUARE = 9;

  static final int SQUARE_FRACTION = 10;
  static final int TOTALS = 11;
  static final double FRACTION = 0x1p-30;

  static final int PARTICLES_BLOCK = 0;
  static final int HOPS_BLOCK = 1;

  final int nodes;

  /** The creation rate of the whole graph. */
  final double creation;

  /** The degrees that occur, in order, and how many nodes have each. */
  final long[] degrees;

  final long[] classSizes;
  final Covariances totals;
  final Moments histogram;
  final Moments seriesParticles;
  final Moments seriesHops;

  /** See {@link Correlation}. */
  final Covariances pairs;

  final NodeSetTally byDegree;

  /** Empty once {@link #condense}d; in a legacy job, also but for a run's first graph. */
  NodeSetTally byNode;

  final boolean grouped;

  /**
   * See {@link TimeBlocks}. Its rows are the particles, the hops, each degree class and each node.
   */
  BlockSums blocks;

  /** The totals of each replica of a run, up to a limit. */
  final SortedMap<Integer, long[]> byReplica = new TreeMap<>();

  /** See {@link Plan#isLegacy}. */
  final boolean legacy;

  private @Nullable NodeFindings findings;

  private Tally(
      double creation,
      long[] degrees,
      long[] classSizes,
      boolean eachNode,
      int groupSize,
      boolean legacy) {
    this.legacy = legacy;
    this.creation = creation;
    this.degrees = degrees;
    this.classSizes = classSizes;
    nodes = (int) Arrays.stream(classSizes).sum();
    byDegree = new NodeSetTally(degrees.length, groupSize);
    byNode = new NodeSetTally(eachNode ? nodes : 0, groupSize);
    totals = new Covariances(groupSize);
    histogram = new Moments(0, groupSize);
    seriesParticles = new Moments(0, groupSize);
    seriesHops = new Moments(0, groupSize);
    pairs = new Covariances(groupSize);
    grouped = groupSize > 1;
    blocks = new BlockSums(grouped ? nodeBlock(eachNode ? nodes : 0) : 0);
  }

  static Tally of(Network network, boolean eachNode, Plan plan) {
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
        eachNode,
        plan.groupSize(),
        plan.isLegacy());
  }

  /** An empty tally of the written shape; the sums that follow are for {@link #merge}. */
  static Tally readShape(Decoder in, Plan plan) {
    return new Tally(
        in.getDouble(),
        in.getLongs(),
        in.getLongs(),
        in.get() != 0,
        plan.groupSize(),
        plan.isLegacy());
  }

  /** Reads a tally of independent replicas, and gives the part of it that a legacy job keeps. */
  static Decoder asLegacy(Decoder in, boolean eachNode) {
    Tally tally = new Tally(in.getDouble(), in.getLongs(), in.getLongs(), in.get() != 0, 1, false);
    tally.merge(in);
    tally.byNode = eachNode ? tally.byNode : new NodeSetTally(0, 1);
    Encoder out = new Encoder();
    tally.write(out, true);
    return new Decoder(out.toBytes());
  }

  /** A new tally with the sums of these, which have one shape. */
  static Tally sum(List<Tally> parts, Plan plan) {
    Tally sum = null;
    for (Tally part : parts) {
      Encoder out = new Encoder();
      part.write(out);
      Decoder in = new Decoder(out.toBytes());
      Tally shape = readShape(in, plan);
      sum = sum == null ? shape : sum;
      sum.merge(in);
    }
    return requireNonNull(sum);
  }

  /** Drops the sums by node, and keeps what they showed. */
  void condense(NodeFindings found) {
    findings = found;
    byNode = new NodeSetTally(0, 1);
    blocks = new BlockSums(grouped ? nodeBlock(0) : 0);
  }

  /** What the nodes show; none where the sums cannot tell. */
  Optional<NodeFindings> findings(Schedule schedule) {
    if (legacy || replicas() < 2) {
      return Optional.empty();
    }
    if (hasNodes() && (findings == null || findings.replicas() != replicas())) {
      findings = NodeFindings.of(this, schedule);
    }
    return Optional.ofNullable(findings);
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

  int classBlock(int degreeClass) {
    return HOPS_BLOCK + 1 + degreeClass;
  }

  int nodeBlock(int node) {
    return classBlock(degrees.length) + node;
  }

  /** The mean of one of the totals. */
  Estimate mean(int total) {
    return new Estimate(totals.mean(total), error(new int[] {total}, 1));
  }

  /** The mean of a quantity that has no blocks of its own. */
  Estimate mean(Moments moments, int index) {
    return mean(moments, index, anyBlocks());
  }

  Estimate mean(Moments moments, int index, Grouping.Blocks common) {
    return new Estimate(
        moments.mean(index, replicas()),
        totals.grouping().error(moments.spread(index, replicas()), common));
  }

  /** The standard error of the sum of those totals' means with those weights. */
  double error(int[] parts, double... weights) {
    Grouping.Blocks common =
        Arrays.stream(parts).mapToObj(this::blocksOf).reduce(Grouping.Blocks::larger).orElseThrow();
    return totals.grouping().error(totals.spread(parts, weights), common);
  }

  double varianceRatio(int total) {
    return grouped
        ? totals.grouping().varianceRatio(totals.spread(new int[] {total}, 1), blocksOf(total))
        : Double.NaN;
  }

  /**
   * What the blocks show for one row. Short blocks of one queue see mostly its hops, and miss slow
   * changes that it shares with the whole network, so it counts as at least as correlated as that.
   */
  Grouping.Blocks blocks(int row) {
    if (!grouped) {
      return Grouping.Blocks.NONE;
    }
    return row > HOPS_BLOCK
        ? blocks.estimate(row).larger(blocks(PARTICLES_BLOCK))
        : blocks.estimate(row);
  }

  /** For a quantity that follows both the particles and the hops. */
  Grouping.Blocks anyBlocks() {
    return blocks(PARTICLES_BLOCK).larger(blocks(HOPS_BLOCK));
  }

  private Grouping.Blocks blocksOf(int total) {
    return switch (total) {
      case GAIN, EARLY_GAIN, QUEUES -> blocks(PARTICLES_BLOCK);
      case HOPS, EARLY_HOPS -> blocks(HOPS_BLOCK);
      default -> anyBlocks();
    };
  }

  void write(Encoder out) {
    write(out, legacy);
  }

  private void write(Encoder out, boolean asLegacy) {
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
    if (asLegacy || hasNodes()) {
      byNode.write(out);
    } else {
      requireNonNull(findings).write(out);
    }
    if (!asLegacy) {
      out.putAll(
          byReplica.entrySet(),
          entry -> {
            out.put(entry.getKey());
            out.putLongs(entry.getValue());
          });
    }
    if (grouped) {
      blocks.write(out);
    }
  }

  void merge(Decoder in) {
    totals.merge(in);
    histogram.merge(in);
    seriesParticles.merge(in);
    seriesHops.merge(in);
    pairs.merge(in);
    byDegree.merge(in);
    if (legacy || hasNodes()) {
      byNode.merge(in);
    } else {
      findings = NodeFindings.read(in);
    }
    for (int left = legacy ? 0 : in.getInt(); left > 0; left--) {
      byReplica.put(in.getInt(), in.getLongs());
    }
    if (grouped) {
      blocks.merge(in);
    }
  }
}
