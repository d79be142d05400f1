package gridlock.internal.steady;

import gridlock.experiment.Estimate;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Tests a point for mixed phases, drift and too few samples, and words the warnings. */
final class StationarityChecks {
  /** How often a stationary run trips one check. */
  private static final double FALSE_ALARMS = 1e-4;

  /** A drift below this share of the quantity is not worth a warning, however certain. */
  private static final double SMALL = 0.005;

  private static final double SMALL_FOR_RHO = 0.05;

  /** The most that queues which do not grow for good may add to rho, and take from it. */
  private static final double PASSING_RHO = 0.01;

  private static final double DRAINING_RHO = 0.003;

  /** After this many autocorrelation times, {@link #deficit} is 0.1%. */
  private static final double SETTLED = 15;

  /** With a bias of half an error, twice the error still covers 92%. */
  private static final double BIAS_IN_ERRORS = 0.5;

  private static final int FEW = 10;

  private final Ensemble ensemble;
  private final Schedule schedule;
  private final double warmup;
  private final boolean mixed;
  private final boolean congested;
  private final Optional<String> drift;
  private final double settlingTime;

  StationarityChecks(Ensemble ensemble, Graph first) {
    this.ensemble = ensemble;
    schedule = ensemble.schedule();
    warmup = (double) schedule.start * schedule.dt;
    boolean split = ensemble.tallies().stream().anyMatch(Phases::areMixed);
    double jammed = ensemble.jammed().mean();
    mixed = split || (ensemble.severalGraphs() && jammed > 0 && jammed < 1);
    congested = isCongested(ensemble);
    Optional<NodeFindings> nodes = ensemble.tallies().getFirst().findings();
    if (mixed) {
      // Such a state never settles: a longer warm-up only jams more replicas.
      drift = Optional.empty();
      settlingTime = 0;
      return;
    }
    drift =
        congested
            ? driftOfRho().or(() -> nodes.flatMap(this::passingGrowth))
            : driftOfMeans().or(() -> nodes.flatMap(found -> slowQueue(found, first)));
    double slowest =
        congested ? 0 : SETTLED * nodes.map(NodeFindings::autocorrelationTime).orElse(0.0);
    settlingTime = Math.max(slowest, drift.isPresent() ? 2 * (warmup + schedule.time()) : 0);
  }

  List<String> warnings() {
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
    if (mixed) {
      double jammed = ensemble.jammed().mean();
      warnings.add(
          (jammed > 0 && jammed < 1
                  ? Require.show(100 * jammed, 3) + "% of the replicas have jammed"
                  : "the replicas grow at quite different rates, as when they jam or clear one by one")
              + ", so the means mix two phases; see gridlock escape, and --start");
    }
    if (drift.isPresent()) {
      warnings.add(
          "still drifting: %s; give a --warmup of at least %s, or --warmup auto"
              .formatted(drift.get(), Require.show(neededWarmup())));
    }
    return warnings;
  }

  /** Whether the particle number stays as it is. */
  boolean isStationary() {
    return !mixed && !congested && drift.isEmpty();
  }

  /** NaN if the warm-up was enough for these errors. */
  double neededWarmup() {
    return drift.isPresent() ? roundUp(settlingTime) : Double.NaN;
  }

  /** The warm-up after which nothing of the start should be left, however small the errors. */
  double settlingTime() {
    return settlingTime;
  }

  /** The next of 1, 2 and 5 times a power of ten. */
  static double roundUp(double time) {
    double power =
        new BigDecimal(time).round(new MathContext(1, RoundingMode.FLOOR)).ulp().doubleValue();
    return DoubleStream.of(1, 2, 5, 10)
        .map(digit -> digit * power)
        .filter(round -> round >= time)
        .findFirst()
        .orElse(time);
  }

  /** Whether the particle number grows, keeps growing, and does so in congested nodes. */
  static boolean isCongested(Ensemble ensemble) {
    Estimate growth = growth(ensemble);
    boolean anyNode =
        ensemble.tallies().getFirst().findings().isPresent()
            ? ensemble.congested().mean() > 0
            : ensemble.pool(tally -> tally.mean(Tally.CONGESTED)).mean() >= 0.5;
    return growth.mean() > 0
        && isCertain(growth, ensemble.units())
        && !(ensemble.trend(Tally.GAIN, Tally.EARLY_GAIN).mean() < -growth.mean())
        && anyNode;
  }

  /** Whether the estimate differs from 0 by more than its error allows. */
  private static boolean isCertain(Estimate estimate, int units) {
    double z = Math.abs(estimate.mean()) / estimate.stderr();
    // With a handful of whole numbers, no spread at all is no evidence.
    if (!(z > 3.8) || (Double.isInfinite(z) && units < FEW)) {
      return false;
    }
    return 2 * TDistribution.of(units - 1).survivalProbability(Math.min(z, 1e9)) < FALSE_ALARMS;
  }

  private static Estimate growth(Ensemble ensemble) {
    return ensemble.perNode(Tally.GAIN, 1 / ensemble.schedule().time());
  }

  private Optional<String> driftOfRho() {
    Estimate trend = ensemble.trend(Tally.GAIN, Tally.EARLY_GAIN);
    return change("rho", trend, growth(ensemble).mean(), SMALL_FOR_RHO);
  }

  private Optional<String> driftOfMeans() {
    Estimate gain = growth(ensemble).times(schedule.time());
    Estimate trend = ensemble.trend(Tally.HOPS, Tally.EARLY_HOPS);
    return change("the density", gain, ensemble.density().mean(), SMALL)
        .or(() -> change("the flux", trend, ensemble.flux().mean(), SMALL));
  }

  /**
   * Some nodes of a congested network are always close to critical, so only their share of rho
   * counts.
   */
  private Optional<String> passingGrowth(NodeFindings nodes) {
    double created = ensemble.tallies().getFirst().creation * schedule.time();
    if (nodes.drain() > DRAINING_RHO * created) {
      String taken = Require.show(nodes.drain() / created, 2);
      return Optional.of("queues that are draining take " + taken + " from rho");
    }
    Estimate rho = nodes.passingGain().times(1 / created);
    return rho.mean() > PASSING_RHO && isCertain(rho, ensemble.units())
        ? Optional.of(
            "queues that may only be filling up add " + Require.show(rho.mean(), 2) + " to rho")
        : Optional.empty();
  }

  /**
   * A slow queue's rise drowns in its noise, but its slowness shows clearly, and tells how far from
   * stationary it must still be.
   */
  private Optional<String> slowQueue(NodeFindings nodes, Graph graph) {
    double time = nodes.autocorrelationTime();
    double bias =
        nodes.slowest() < 0 ? 0 : deficit(warmup / time) * Math.min(1, 3 * time / schedule.time());
    return bias > Math.max(SMALL, BIAS_IN_ERRORS * nodes.slowestError())
        ? Optional.of(
            "the queue of node %s takes about %s to forget its past"
                .formatted(graph.name(nodes.slowest()), Require.show(time, 2)))
        : Optional.empty();
  }

  /**
   * How far the mean of a reflected Brownian motion from 0 is still below its limit after that many
   * autocorrelation times (Abate and Whitt, 1987). A busy queue behaves so, and is slower than
   * exponential.
   */
  private static double deficit(double times) {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double root = Math.sqrt(times / 2);
    return 2 * (1 + times / 2) * normal.survivalProbability(root) - 2 * root * normal.density(root);
  }

  private Optional<String> change(String what, Estimate change, double size, double small) {
    double share = Math.abs(change.mean() / size);
    return share > small && isCertain(change, ensemble.units())
        ? Optional.of(
            "%s %s by %s%% during the measurement"
                .formatted(what, change.mean() > 0 ? "rose" : "fell", Require.show(100 * share, 2)))
        : Optional.empty();
  }
}
