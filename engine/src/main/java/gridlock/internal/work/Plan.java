package gridlock.internal.work;

import gridlock.BadInputException;
import gridlock.experiment.Scheme;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.Require;
import gridlock.internal.store.Header;
import gridlock.internal.store.Shard;
import gridlock.model.Model;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;

/**
 * The settings that all experiments share, and how replicas are divided. Graphs get contiguous
 * ranges of replicas, which fall into groups; shards get contiguous ranges of whole groups.
 *
 * @param groupSize how many replicas run on one clock; a graph's last group may have fewer
 * @param stored the settings of the checkpoint that the job goes on from; none for a fresh one
 */
public record Plan(
    GraphSource source,
    Model model,
    int replicas,
    int graphs,
    long seed,
    Scheme scheme,
    OptionalDouble dt,
    OptionalDouble precision,
    Shard shard,
    int groupSize,
    Map<String, String> stored) {
  /** Leaves room for a batch past the last replica. */
  public static final int MAX_REPLICAS = 1 << 30;

  /** The most points of a sweep, or cases of an escape. */
  public static final int MAX_POINTS = 100_000;

  /** The warning that comes with the results of a shard with no replicas. */
  public static final String EMPTY_SHARD =
      "this shard has no replicas, since shards hold whole groups and there are fewer groups than shards";

  /** The seed's key among the stored settings. */
  public static final String SEED = "--seed";

  /** The scheme's key among the stored settings. */
  public static final String SCHEME = "--scheme";

  /** The step's key among the stored settings. */
  public static final String DT = "--dt";

  /** Leaves a step's upper bits free for the stages of splitting. */
  public static final long MAX_STEPS = 1L << 40;

  public Plan {
    if (graphs > replicas) {
      throw new BadInputException(
          "--graphs " + graphs + " needs at least as many --replicas, not " + replicas);
    }
    if (precision.isPresent() && shard.count() > 1) {
      throw new BadInputException(
          "--precision does not go with --shard: no shard knows the error of the whole");
    }
  }

  /** Short enough to type, and to survive readers that keep JSON numbers as doubles. */
  public static long freshSeed() {
    return UUID.randomUUID().getLeastSignificantBits() & ((1L << 40) - 1);
  }

  /** The whole number of steps nearest to a time. */
  public static long steps(String option, double time, double dt) {
    if (time / dt >= MAX_STEPS) {
      throw new BadInputException(
          "%s %s takes more than the limit of 2^40 steps of %s"
              .formatted(option, Require.show(time), Require.show(dt)));
    }
    return Math.round(time / dt);
  }

  public int graphOf(int replica) {
    return (int) ((long) replica * graphs / replicas);
  }

  /** The graph's first replica; for one past the last graph, the number of replicas. */
  public int firstOn(int graph) {
    return (int) Math.ceilDiv((long) graph * replicas, graphs);
  }

  /** One past the last replica of a batch, which stops at {@code limit} and never spans graphs. */
  public int batchEnd(int from, int width, int limit) {
    return Math.min(Math.min(from + width, limit), firstOn(graphOf(from) + 1));
  }

  /**
   * Whether a run or sweep was begun by release 0.1.0. Its sums lack what later estimators need, so
   * it ends as it began.
   */
  public boolean isLegacy() {
    return !stored.isEmpty() && !stored.containsKey(Header.ESTIMATORS);
  }

  /** Whether replicas are being added to a finished job. */
  public boolean isExtension() {
    return !stored.isEmpty()
        && (!Integer.toString(replicas).equals(stored.get("--replicas"))
            || (precision.isEmpty() && stored.containsKey("--precision")));
  }

  /** The plan of a small job on the side, on one graph, which keeps no checkpoint. */
  public Plan aside(Graph graph, int count, long otherSeed) {
    return new Plan(
        GraphSource.of(graph),
        model,
        count,
        1,
        otherSeed,
        scheme,
        dt,
        OptionalDouble.empty(),
        Shard.WHOLE,
        groupSize,
        Map.of());
  }

  /** Whether the scheme's replicas share clocks. */
  public boolean isGrouped() {
    return Schemes.of(scheme).groupSize() > 1;
  }

  public Plan withGroupSize(int size) {
    return new Plan(
        source, model, replicas, graphs, seed, scheme, dt, precision, shard, size, stored);
  }

  public Plan withShard(Shard other) {
    return new Plan(
        source, model, replicas, graphs, seed, scheme, dt, precision, other, groupSize, stored);
  }

  /** The first replica of the replica's group. */
  public int groupOf(int replica) {
    return replica - (replica - firstOn(graphOf(replica))) % groupSize;
  }

  /**
   * The first replica from this one on that starts a group; past the last, the number of replicas.
   */
  public int groupFrom(int replica) {
    return replica == replicas || groupOf(replica) == replica
        ? replica
        : batchEnd(groupOf(replica), groupSize, replicas);
  }

  /** How many groups this shard has, or a few more with several graphs. */
  public int groups() {
    return Math.ceilDiv(end() - start(), replicasPerGraph())
        * Math.ceilDiv(replicasPerGraph(), groupSize);
  }

  /** This shard's first replica. A shard has none where there are fewer groups than shards. */
  public int start() {
    return groupFrom(shard.start(replicas));
  }

  public int end() {
    return groupFrom(shard.end(replicas));
  }

  /** The most replicas that this shard runs on one graph. */
  public int replicasPerGraph() {
    return Math.clamp(end() - start(), 1, Math.ceilDiv(replicas, graphs));
  }

  /** The user's dt, which must be valid, or the fallback. */
  public double dt(double largest, double fallback) {
    if (dt.isEmpty()) {
      return fallback;
    }
    // The limit as the message prints it may lie a rounding above the true one.
    if (dt.getAsDouble() > largest * (1 + 1e-9)) {
      throw new BadInputException(
          "--dt %s is too long for these rates; the largest valid dt is %s"
              .formatted(Require.show(dt.getAsDouble()), Require.show(largest)));
    }
    return Math.min(largest, dt.getAsDouble());
  }

  /** As {@link #dt}, where by default the largest dt up to {@code most} divides the time. */
  public double dtDividing(double time, double most, TimeScales scales) {
    return dt(scales.largestDt(), Math.min(most, time / Math.ceil(time / most * (1 - 1e-14))));
  }
}
