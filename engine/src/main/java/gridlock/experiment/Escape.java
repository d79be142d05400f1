package gridlock.experiment;

import gridlock.BadInputException;
import gridlock.internal.Require;
import gridlock.internal.escape.EscapeSettings;
import gridlock.internal.escape.ReactionCoordinate;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** How to measure the lifetime of the free phase. Immutable. */
public final class Escape {
  /** When a replica is censored, unless another time is given. */
  public static final double DEFAULT_MAX_TIME = 1e6;

  /** The independent repeats of splitting, unless others are given. */
  public static final int DEFAULT_REPEATS = 16;

  /** What splitting takes for progress towards the jam. */
  public enum Coordinate {
    /** Summed over the edges, what the two queues together have above 0.8 of their thresholds. */
    CLUSTER,
    /** The particles above the threshold, summed over the nodes. */
    EXCESS,
    /** All particles. */
    TOTAL
  }

  private final boolean splitting;
  private OptionalDouble level = OptionalDouble.empty();
  private double maxTime = DEFAULT_MAX_TIME;
  private boolean extrapolate;
  private int repeats = DEFAULT_REPEATS;
  private Coordinate coordinate = Coordinate.CLUSTER;

  private Escape(boolean splitting) {
    this.splitting = splitting;
  }

  /** Waits for each replica to escape. */
  public static Escape direct() {
    return new Escape(false);
  }

  /** Forward flux sampling, for lifetimes too long to wait for. */
  public static Escape splitting() {
    return new Escape(true);
  }

  /** The density that counts as an escape; by default twice the mean threshold. */
  public Escape withLevel(double density) {
    return with(copy -> copy.level = OptionalDouble.of(Require.positive("--level", density)));
  }

  /** When a replica is censored; for splitting, when one trial is given up. */
  public Escape withMaxTime(double time) {
    return with(copy -> copy.maxTime = Require.positive("--max-time", time));
  }

  /** Runs at dt, 2 dt / 3 and dt / 3, and reports the limit at 0. */
  public Escape withExtrapolation() {
    return with(copy -> copy.extrapolate = true);
  }

  /** How many independent estimates splitting makes. Their spread gives the error. */
  public Escape withRepeats(int count) {
    requireSplitting("--repeats");
    return with(copy -> copy.repeats = Require.between("--repeats", count, 2, 100_000));
  }

  public Escape withCoordinate(Coordinate value) {
    requireSplitting("--coordinate");
    return with(copy -> copy.coordinate = value);
  }

  EscapeSettings settings() {
    ReactionCoordinate.Kind kind = ReactionCoordinate.Kind.valueOf(coordinate.name());
    return new EscapeSettings(splitting, level, maxTime, extrapolate, repeats, kind);
  }

  private void requireSplitting(String option) {
    if (!splitting) {
      throw new BadInputException(option + " goes with --method splitting");
    }
  }

  private Escape with(Consumer<Escape> change) {
    Escape copy = new Escape(splitting);
    copy.level = level;
    copy.maxTime = maxTime;
    copy.extrapolate = extrapolate;
    copy.repeats = repeats;
    copy.coordinate = coordinate;
    change.accept(copy);
    return copy;
  }
}
