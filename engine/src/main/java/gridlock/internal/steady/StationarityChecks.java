package gridlock.internal.steady;

import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.TDistribution;

/** Tests a point for drift and for too few samples, and words the warnings. */
final class StationarityChecks {
  /** How often a stationary run trips one check. */
  private static final double FALSE_ALARMS = 1e-4;

  /** A drift below this share of the quantity is not worth a warning, however certain. */
  private static final double SMALL = 0.005;

  private static final double SMALL_FOR_RHO = 0.05;
  private static final int FEW = 10;

  private StationarityChecks() {}

  static List<String> about(Ensemble ensemble, List<RunResult.DegreeClass> degrees) {
    List<String> warnings = new ArrayList<>();
    int count = ensemble.severalGraphs() ? ensemble.units() : ensemble.replicas();
    if (count < FEW) {
      String units = ensemble.severalGraphs() ? "graphs" : "replicas";
      warnings.add(
          count == 1
              ? "error bars need at least two " + units
              : "error bars from " + count + " " + units + " are themselves rough");
    } else if (ensemble.units() < FEW) {
      warnings.add(
          "error bars are rough or missing, as few groups and steps show what replicas on one clock share; raise --replicas, or lower --dt");
    }
    double jammed = ensemble.pool(tally -> tally.mean(Tally.JAMMED)).mean();
    if (jammed > 0 && jammed < 1) {
      warnings.add(
          Require.show(100 * jammed, 3)
              + "% of the replicas have jammed, so the means mix two phases");
    }
    drift(ensemble, degrees)
        .ifPresent(what -> warnings.add("still drifting: " + what + "; raise --warmup"));
    return warnings;
  }

  /** Whether the estimate differs from 0 by more than its error allows. */
  static boolean isCertain(Estimate estimate, int units) {
    double z = Math.abs(estimate.mean()) / estimate.stderr();
    // With a handful of whole numbers, no spread at all is no evidence.
    if (!(z > 3.8) || (Double.isInfinite(z) && units < FEW)) {
      return false;
    }
    return 2 * TDistribution.of(units - 1).survivalProbability(Math.min(z, 1e9)) < FALSE_ALARMS;
  }

  /** Whether the particle number grows, keeps growing, and does so in queues that are long. */
  static boolean isCongested(Ensemble ensemble) {
    Estimate growth = growth(ensemble);
    return growth.mean() > 0
        && isCertain(growth, ensemble.units())
        && !(ensemble.trend(Tally.GAIN, Tally.EARLY_GAIN).mean() < -growth.mean())
        && ensemble.pool(tally -> tally.mean(Tally.CONGESTED)).mean() >= 0.5;
  }

  private static Estimate growth(Ensemble ensemble) {
    return ensemble.perNode(Tally.GAIN, 1 / ensemble.schedule().time());
  }

  private static Optional<String> drift(Ensemble ensemble, List<RunResult.DegreeClass> degrees) {
    int units = ensemble.units();
    double time = ensemble.schedule().time();
    Estimate growth = growth(ensemble);
    if (isCongested(ensemble)) {
      return change(
          "rho", ensemble.trend(Tally.GAIN, Tally.EARLY_GAIN), growth.mean(), SMALL_FOR_RHO, units);
    }
    Optional<String> drift =
        change("the density", growth.times(time), ensemble.density().mean(), SMALL, units)
            .or(
                () ->
                    change(
                        "the flux",
                        ensemble.trend(Tally.HOPS, Tally.EARLY_HOPS),
                        ensemble.flux().mean(),
                        SMALL,
                        units));
    if (drift.isPresent() || ensemble.severalGraphs()) {
      return drift;
    }
    // A condensate forms slowly on the hubs, and hardly shows in the means over all nodes.
    RunResult.DegreeClass hubs = degrees.getLast();
    return change(
        "the queue at degree " + hubs.degree(),
        hubs.queues().growth().times(time),
        hubs.queues().length().mean(),
        SMALL_FOR_RHO,
        units);
  }

  private static Optional<String> change(
      String what, Estimate change, double size, double small, int units) {
    double share = Math.abs(change.mean() / size);
    return share > small && isCertain(change, units)
        ? Optional.of(
            what
                + (change.mean() > 0 ? " rose by " : " fell by ")
                + Require.show(100 * share, 2)
                + "% during the measurement")
        : Optional.empty();
  }
}
