package gridlock.internal.steady;

import gridlock.experiment.RunResult;
import gridlock.experiment.SweepPoint;
import gridlock.internal.work.ResultDetails;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Finds a warm-up by pilot runs of a few replicas, each longer than the one before, until one has
 * settled. They have a seed of their own and a fixed size, so the answer depends on neither the
 * job's replicas nor its shards.
 */
final class PilotWarmup {
  static final int REPLICAS = 64;

  /** In the time that the fastest node takes to send. At a critical point no warm-up is enough. */
  private static final double SHORTEST = 100;

  private static final double LONGEST = 1e6;

  /** A pilot's relaxation times are noisy, and too short while it is still settling. */
  private static final double SAFETY = 1.5;

  private PilotWarmup() {}

  /** The warm-up, which is at least {@code least}. */
  static double find(double least, double unit, DoubleFunction<List<SweepPoint>> pilot) {
    double warmup = Math.max(least, SHORTEST * unit);
    boolean grewBefore = false;
    while (warmup < LONGEST * unit) {
      List<RunResult> runs = pilot.apply(warmup).stream().map(SweepPoint::result).toList();
      double needed =
          runs.stream()
              .mapToDouble(run -> ((ResultDetails) run.details()).settlingTime())
              .max()
              .orElseThrow();
      // A queue that is only filling up can pass for congested, but rarely twice.
      boolean grows = needed <= warmup && runs.stream().anyMatch(run -> run.congested().mean() > 0);
      if (needed <= warmup && (grewBefore || !grows)) {
        return warmup;
      }
      grewBefore = grows;
      warmup =
          StationarityChecks.roundUp(
              Math.clamp(SAFETY * needed, (grows ? 4 : 2) * warmup, 16 * warmup));
    }
    return Math.max(least, LONGEST * unit);
  }
}
