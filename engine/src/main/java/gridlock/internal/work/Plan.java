package gridlock.internal.work;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import gridlock.BadInputException;
import gridlock.experiment.Scheme;
import gridlock.graph.GraphSource;
import gridlock.internal.Require;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.store.Settings;
import gridlock.internal.store.Shard;
import gridlock.model.Model;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.UUID;

/**
 * The settings that all experiments share, and how replicas are divided. Graphs get contiguous
 * ranges of replicas, which fall into groups; shards get contiguous ranges of whole groups.
 *
 * @param dt as the user gave it
 * @param groupSizes how many replicas run on one clock, by the replica from which each size holds;
 *     the last group of a graph or of a size may have fewer
 * @param stored the settings of the checkpoint that the job goes on from; none for a fresh one
 * @param isExtension whether replicas are being added to that job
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
    NavigableMap<Integer, Integer> groupSizes,
    Settings stored,
    boolean isExtension) {
  /** Leaves room for a batch past the last replica. */
  public static final int MAX_REPLICAS = 1 << 30;

  /** The most points of a sweep, or cases of an escape. */
  public static final int MAX_POINTS = 100_000;

  /** The warning that comes with the results of a shard with no replicas. */
  public static final String EMPTY_SHARD =
      "this shard has no replicas, since shards hold whole groups and there are fewer groups than shards";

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

  /** The plan of a small job on the side: on the first graph, unsharded, and begun afresh. */
  public Plan aside(int count, long otherSeed, OptionalDouble otherDt) {
    return new Plan(
        source,
        model,
        count,
        1,
        otherSeed,
        scheme,
        otherDt,
        OptionalDouble.empty(),
        Shard.WHOLE,
        groupSizes,
        Settings.NONE,
        false);
  }

  public Plan withGroupSizes(NavigableMap<Integer, Integer> sizes) {
    return new Plan(
        source,
        model,
        replicas,
        graphs,
        seed,
        scheme,
        dt,
        precision,
        shard,
        sizes,
        stored,
        isExtension);
  }

  /** One size for all groups. */
  public static NavigableMap<Integer, Integer> groupsOf(int size) {
    return new TreeMap<>(Map.of(0, size));
  }

  public Stepping stepping() {
    return Schemes.stepping(scheme);
  }

  /** The size of the first groups, which only an extended escape changes later. */
  public int groupSize() {
    return groupSizes.firstEntry().getValue();
  }

  /** The first replica of the replica's group. */
  public int groupOf(int replica) {
    Map.Entry<Integer, Integer> size = requireNonNull(groupSizes.floorEntry(replica));
    return replica
        - (replica - Math.max(size.getKey(), firstOn(graphOf(replica)))) % size.getValue();
  }

  /** One past the last replica of the replica's group. */
  public int groupEnd(int replica) {
    int end = groupOf(replica) + requireNonNull(groupSizes.floorEntry(replica)).getValue();
    return Math.min(
        Math.min(end, firstOn(graphOf(replica) + 1)),
        requireNonNullElse(groupSizes.higherKey(replica), replicas));
  }

  /** The most groups that this shard runs on one graph, at the size of the latest. */
  public int groupsPerGraph() {
    return Math.ceilDiv(replicasPerGraph(), groupSizes.lastEntry().getValue());
  }

  /** How many groups this shard has, or a few more with several graphs. */
  public int groups() {
    return Math.ceilDiv(end() - start(), replicasPerGraph()) * groupsPerGraph();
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

  /** The user's or the stored dt, which must be valid, or else the fallback. */
  public double dt(TimeScales scales, double fallback) {
    Optional<Double> given =
        dt.isPresent() ? Optional.of(dt.getAsDouble()) : stored.get(Settings.DT);
    // The limit as the message prints it may lie a rounding above the true one.
    if (given.orElse(0.0) > scales.largestDt() * (1 + 1e-9)) {
      throw new BadInputException(
          "--dt %s is too long for these rates; the largest valid dt is %s"
              .formatted(Require.show(given.orElseThrow()), Require.show(scales.largestDt())));
    }
    return given.map(step -> Math.min(scales.largestDt(), step)).orElse(fallback);
  }

  /** The settings that all experiments store. */
  public Settings settings(String experiment, double step) {
    Settings settings = new Settings();
    settings.put("experiment", experiment);
    settings.put("random stream", RandomKey.VERSION);
    settings.put(Settings.SEED, seed);
    settings.put(Settings.SCHEME, scheme);
    settings.put(Settings.DT, step);
    settings.put(Settings.REPLICAS, replicas);
    settings.put(Settings.GRAPHS, graphs);
    precision.ifPresent(error -> settings.put(Settings.PRECISION, error));
    return settings;
  }

  /** The first replica from this one on that starts a group; past the last, their number. */
  private int groupFrom(int replica) {
    return replica == replicas || groupOf(replica) == replica ? replica : groupEnd(replica);
  }
}
