package gridlock.internal.steady;

import gridlock.experiment.Estimate;
import gridlock.internal.work.Plan;

/**
 * How many replicas a chain needs. They are added in rounds whose sizes depend on results alone, so
 * that the outcome does not depend on the hardware.
 */
final class Precision {
  /** Rounds are multiples of this, and no smaller first round could judge an error. */
  private static final int REPLICAS = 64;

  private static final int GRAPHS = 10;

  private Precision() {}

  /** Where the first round ends. */
  static int firstRound(Plan plan) {
    if (plan.precision().isEmpty()) {
      return plan.end();
    }
    return roundUp(
        plan, plan.graphs() > 1 ? plan.firstOn(Math.min(GRAPHS, plan.graphs())) : REPLICAS);
  }

  /** Where the next round ends, given the worst error so far; {@code done} if there is none. */
  static int nextRound(Plan plan, int done, double error) {
    double excess = error / plan.precision().orElseThrow();
    return excess > 1 ? roundUp(plan, done * Math.clamp(1.1 * excess * excess, 1.25, 8)) : done;
  }

  /** The relative error that {@code --precision} is about. */
  static double error(Ensemble ensemble) {
    Estimate chosen =
        switch (mainTotal(ensemble)) {
          case Tally.HOPS -> ensemble.flux();
          case Tally.GAIN -> ensemble.rho();
          default -> ensemble.density();
        };
    return chosen.stderr() == 0 ? 0 : chosen.stderr() / Math.abs(chosen.mean());
  }

  /** The variance ratio of the same result, on the first graph. */
  static double varianceRatio(Ensemble ensemble) {
    return ensemble.tallies().getFirst().varianceRatio(mainTotal(ensemble));
  }

  private static int mainTotal(Ensemble ensemble) {
    boolean conserved = ensemble.tallies().getFirst().creation == 0;
    return conserved
        ? Tally.HOPS
        : StationarityChecks.isCongested(ensemble) ? Tally.GAIN : Tally.QUEUES;
  }

  private static int roundUp(Plan plan, double wanted) {
    int replicas = (int) Math.min(plan.replicas(), Math.ceil(wanted));
    return plan.graphs() > 1
        ? plan.firstOn(plan.graphOf(replicas - 1) + 1)
        : Math.min(plan.replicas(), Math.ceilDiv(replicas, REPLICAS) * REPLICAS);
  }
}
