package gridlock.internal.work;

import gridlock.BadInputException;
import gridlock.experiment.Scheme;
import gridlock.graph.GraphSource;
import gridlock.internal.Require;
import gridlock.internal.store.Shard;
import gridlock.model.Model;
import java.util.OptionalDouble;
import java.util.UUID;

/**
 * The settings that all experiments share, and how replicas are divided among graphs and shards: in
 * contiguous ranges.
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
    Shard shard) {
  /** Leaves room for a batch past the last replica. */
  public static final int MAX_REPLICAS = 1 << 30;

  /** The most points of a sweep, or cases of an escape. */
  public static final int MAX_POINTS = 100_000;

  /** The seed's key among the stored settings. */
  public static final String SEED = "--seed";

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

  /** This shard's first replica. */
  public int start() {
    return shard.start(replicas);
  }

  public int end() {
    return shard.end(replicas);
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

  /** As {@link #dt}, where by default the largest dt up to 1 divides the time. */
  public double dtDividing(double time, TimeScales scales) {
    double most = Math.min(1, scales.unit());
    return dt(scales.largestDt(), Math.min(most, time / Math.ceil(time / most * (1 - 1e-14))));
  }
}
