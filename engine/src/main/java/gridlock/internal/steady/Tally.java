package gridlock.internal.steady;

import static java.util.Objects.requireNonNull;

import gridlock.experiment.Estimate;
import gridlock.experiment.ReplicaResult;
import gridlock.experiment.RunResult;
import gridlock.graph.Graph;
import gridlock.internal.kernels.QueueBins;
import gridlock.internal.kernels.Sums;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.OldFormats;
import gridlock.internal.tally.BlockSums;
import gridlock.internal.tally.Covariances;
import gridlock.internal.tally.ExactSums;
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
import java.util.stream.LongStream;
import java.util.stream.Stream;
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

  final Schedule schedule;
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

  /** Empty once {@link #condense}d; without detailed sums, also but for a run's first graph. */
  NodeSetTally byNode;

  final boolean grouped;

  /** Its rows are the particles, the hops, each degree class and each node. */
  BlockSums blocks;

  /** The totals of each replica of a run, up to a limit. */
  final SortedMap<Integer, long[]> byReplica = new TreeMap<>();

  /** See {@link OldFormats#hasDetailedSums}. */
  private final boolean detailed;

  private @Nullable NodeFindings findings;

  private Tally(
      double creation,
      long[] degrees,
      long[] classSizes,
      boolean eachNode,
      Plan plan,
      Schedule schedule) {
    this.schedule = schedule;
    int groupSize = plan.groupSize();
    detailed = OldFormats.hasDetailedSums(plan.stored());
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

  static Tally of(Network network, boolean eachNode, Plan plan, Schedule schedule) {
    Graph graph = network.graph();
    long[] counts = new long[graph.maxDegree() + 1];
    for (int node = 0; node < graph.nodes(); node++) {
      counts[graph.degree(node)]++;
    }
    long[] degrees = LongStream.range(0, counts.length).filter(k -> counts[(int) k] > 0).toArray();
    long[] sizes = Arrays.stream(counts).filter(count -> count > 0).toArray();
    return new Tally(network.meanP() * graph.nodes(), degrees, sizes, eachNode, plan, schedule);
  }

  /**
   * Adds a written tally to {@code sum}, or with none to a new one of its shape.
   *
   * @param eachNode false to leave out the sums by node
   * @param detailed whether it was written with detailed sums
   */
  static Tally merge(
      @Nullable Tally sum,
      Decoder in,
      Plan plan,
      Schedule schedule,
      boolean eachNode,
      boolean detailed) {
    double creation = in.getDouble();
    long[] degrees = in.getLongs();
    long[] classSizes = in.getLongs();
    boolean writtenNodes = in.get() != 0;
    Tally tally =
        sum != null
            ? sum
            : new Tally(creation, degrees, classSizes, eachNode && writtenNodes, plan, schedule);
    tally.mergeSums(in, writtenNodes, detailed);
    return tally;
  }

  /** A new tally with the sums of these, which have one shape. */
  static Tally sum(List<Tally> parts, Plan plan) {
    Tally sum = null;
    for (Tally part : parts) {
      Decoder in = new Decoder(Encoder.bytes(part::write));
      sum = merge(sum, in, plan, part.schedule, true, part.detailed);
    }
    return requireNonNull(sum);
  }

  /** Adds the replicas of a batch from {@code first} on, whose totals hold their gains and hops. */
  void addReplicas(int first, long[][] replicas, Sums.Totals summed) {
    for (int set = 0; set < degrees.length; set++) {
      byDegree.queues.add(set, summed.queues()[set]);
      byDegree.gains.add(set, summed.gains()[set]);
    }
    // The squares come from the bins' middles, and serve only for the variance's error.
    double[] squares = new double[replicas.length];
    for (int bin = summed.histogram().length - 1; bin >= 0; bin--) {
      long[] counts = summed.histogram()[bin];
      double middle = (double) (QueueBins.shortest(bin) + QueueBins.shortest(bin + 1) - 1) / 2;
      Arrays.setAll(squares, lane -> squares[lane] + (double) counts[lane] * middle * middle);
      histogram.add(bin, counts);
    }
    for (int lane = 0; lane < replicas.length; lane++) {
      long[] total = replicas[lane];
      for (long[] set : summed.queues()) {
        total[QUEUES] = Math.addExact(total[QUEUES], set[lane]);
      }
      total[EMPTY] = summed.histogram()[0][lane];
      total[FULL] = summed.full()[lane];
      total[CONGESTED] = summed.grewLong()[lane];
      total[JAMMED] = 2 * summed.endedLong()[lane] > nodes ? 1 : 0;
      double square = squares[lane] / ((double) schedule.samples * nodes);
      total[SQUARE] = (long) square;
      total[SQUARE_FRACTION] = Math.round(square % 1 / FRACTION);
      if (detailed && schedule.moments.length > 0 && first + lane < ReplicaResult.MOST) {
        byReplica.put(first + lane, Arrays.copyOf(total, JAMMED + 1));
      }
    }
    totals.add(replicas);
  }

  /** Ends a pair of blocks, given the first group's second differences by replica. */
  void addBlocks(long[][] byClass, long[] hops) {
    long[] particles = new long[hops.length];
    for (int set = 0; set < byClass.length; set++) {
      long[] ofClass = byClass[set];
      blocks.add(classBlock(set), ofClass);
      Arrays.setAll(particles, lane -> particles[lane] + ofClass[lane]);
    }
    blocks.add(PARTICLES_BLOCK, particles);
    blocks.add(HOPS_BLOCK, hops);
    blocks.endBlock();
  }

  /** Drops the sums by node, and keeps what they showed. */
  void condense() {
    findings = NodeFindings.of(this);
    byNode = new NodeSetTally(0, 1);
    blocks = new BlockSums(grouped ? nodeBlock(0) : 0);
  }

  /** What the nodes show; none where the sums cannot tell. */
  Optional<NodeFindings> findings() {
    if (!detailed || replicas() < 2) {
      return Optional.empty();
    }
    if (hasNodes() && (findings == null || findings.replicas() != replicas())) {
      findings = NodeFindings.of(this);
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

  /** The mean of a quantity whose blocks are in that row. */
  Estimate mean(Moments moments, int index, int row) {
    return mean(moments, index, blocks(row));
  }

  Estimate mean(Moments moments, int index, Grouping.Blocks common) {
    return new Estimate(
        moments.mean(index, replicas()),
        totals.grouping().error(moments.spread(index, replicas()), common));
  }

  RunResult.Queues ofNode(int node) {
    return queues(byNode, node, 1, nodeBlock(node));
  }

  RunResult.Queues ofClass(int degreeClass) {
    return queues(byDegree, degreeClass, classSizes[degreeClass], classBlock(degreeClass));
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

  private RunResult.Queues queues(NodeSetTally sets, int set, long size, int row) {
    double samples = (double) schedule.samples * (double) size;
    return new RunResult.Queues(
        mean(sets.queues, set, row).times(1 / samples),
        sets.variance(set, schedule.samples, size * replicas()),
        sets.empty.toDouble(set) / (samples * replicas()),
        sets.full.toDouble(set) / (samples * replicas()),
        mean(sets.gains, set, row).times(1 / (schedule.time() * (double) size)));
  }

  /** The sums that every tally has, in the order of the checkpoint format. */
  private Stream<ExactSums> parts() {
    return Stream.of(
            totals.parts(),
            histogram.parts(),
            seriesParticles.parts(),
            seriesHops.parts(),
            pairs.parts(),
            byDegree.parts())
        .flatMap(List::stream);
  }

  private Grouping.Blocks blocksOf(int total) {
    return switch (total) {
      case GAIN, EARLY_GAIN, QUEUES -> blocks(PARTICLES_BLOCK);
      case HOPS, EARLY_HOPS -> blocks(HOPS_BLOCK);
      default -> anyBlocks();
    };
  }

  void write(Encoder out) {
    out.putDouble(creation);
    out.putLongs(degrees);
    out.putLongs(classSizes);
    out.put(hasNodes() ? 1 : 0);
    parts().forEach(part -> part.write(out));
    if (hasNodes() || !detailed) {
      byNode.parts().forEach(part -> part.write(out));
    } else {
      requireNonNull(findings).write(out);
    }
    if (detailed) {
      out.putMap(byReplica, out::putLongs);
    }
    if (grouped) {
      blocks.write(out);
    }
  }

  private void mergeSums(Decoder in, boolean writtenNodes, boolean writtenDetailed) {
    parts().forEach(part -> part.merge(in));
    if (writtenNodes || !writtenDetailed) {
      (hasNodes() ? byNode : new NodeSetTally(0, 1)).parts().forEach(part -> part.merge(in));
    } else {
      findings = NodeFindings.read(in);
    }
    if (writtenDetailed) {
      in.getMap(detailed ? byReplica : new TreeMap<>(), in::getLongs);
    }
    if (grouped) {
      blocks.merge(in);
    }
  }
}
