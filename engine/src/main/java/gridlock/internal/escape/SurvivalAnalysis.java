package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.experiment.EscapeResult.Replica;
import gridlock.experiment.Estimate;
import gridlock.internal.Require;
import gridlock.internal.work.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.HdrHistogram.Histogram;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Estimates from escape times that are censored at one common time.
 *
 * <p>The tail is the later half of the escapes, and is fitted with an exponential. The mean is the
 * plain one of the times as observed, plus the fitted remainder for each censored replica. Errors
 * sum each replica's influence on an estimate, cluster by cluster.
 */
final class SurvivalAnalysis {
  /** With fewer escapes than this, the delay is taken to be 0. */
  private static final int FEW = 20;

  /** By how much a rate that is fitted too early may be too low. */
  private static final double RISE = 0.25;

  private static final double ALPHA = 0.05;
  private static final double NOT_EXPONENTIAL = 0.01;
  private static final double[] QUANTILES = {0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99};

  private final List<Replica> replicas;
  private final Clusters clusters;
  private final double[] escapes;
  private final int count;
  private final int censored;
  private final double tailStart;

  SurvivalAnalysis(List<Replica> replicas, Clusters clusters) {
    this.replicas = replicas;
    this.clusters = clusters;
    escapes =
        replicas.stream()
            .filter(replica -> !replica.censored())
            .mapToDouble(Replica::time)
            .sorted()
            .toArray();
    count = replicas.size();
    censored = count - escapes.length;
    double median = escapes.length < FEW ? 0 : escapes[(escapes.length - 1) / 2];
    tailStart = median > 0 && median < escapes[escapes.length - 1] ? median : 0;
  }

  /**
   * All times are multiples of {@code resolution}.
   *
   * @param mayBeFree false if the network certainly has no free phase
   */
  EscapeResult.Direct result(
      double dt, double resolution, boolean mayBeFree, Consumer<String> warnings) {
    if (count == 0) {
      warnings.accept(Plan.EMPTY_SHARD);
      return new EscapeResult.Direct(
          dt,
          new EscapeResult.Lifetime(Estimate.NONE, Double.NaN, Double.NaN),
          Estimate.NONE,
          Estimate.NONE,
          0,
          Double.NaN,
          Double.NaN,
          Collections.emptySortedMap(),
          List.of(),
          replicas);
    }
    double observed = mean(Replica::time);
    if (escapes.length == 0) {
      double safe = observed * Math.pow(ALPHA, 1.0 / clusters.count());
      warnings.accept(
          "no replica escaped, so there is only a lower bound; it assumes that --max-time is far above the delay. Raise it, or try --method splitting");
      EscapeResult.Lifetime bound =
          new EscapeResult.Lifetime(
              Estimate.NONE, observed * count / -Math.log(ALPHA), Double.POSITIVE_INFINITY);
      return new EscapeResult.Direct(
          dt,
          bound,
          Estimate.NONE,
          Estimate.NONE,
          censored,
          safe,
          Double.NaN,
          quantiles(resolution),
          curve(),
          replicas);
    }
    double events = mean(this::tailEvent);
    double wait = mean(this::exposure) / events;
    ToDoubleFunction<Replica> onWait =
        replica -> (exposure(replica) - wait * tailEvent(replica)) / events;
    double lost = (double) censored / count;
    Estimate time =
        new Estimate(
            observed + lost * wait,
            error(
                replica ->
                    replica.time()
                        + (replica.censored() ? wait : 0)
                        + lost * onWait.applyAsDouble(replica)));
    double alive = mean(this::inTail);
    Estimate delay =
        tailStart == 0
            ? Estimate.NONE
            : new Estimate(
                tailStart + wait * Math.log(alive),
                error(
                    replica ->
                        Math.log(alive) * onWait.applyAsDouble(replica)
                            + wait / alive * inTail(replica)));
    double tail = exponentialTail();
    double safeLower =
        Math.max(
            0,
            observed
                - NormalDistribution.of(0, 1).inverseSurvivalProbability(ALPHA)
                    * error(Replica::time));
    // The rate rises for about twice the delay. A fit before then puts too long a wait on the
    // censored.
    boolean rising = tailStart < 2 * delay.mean() && RISE * lost * wait > time.stderr();
    EscapeResult.Lifetime lifetime = interval(time);
    warn(tail, rising, warnings);
    boolean nucleates = mayBeFree && (rising || !(delay.mean() > 2 * wait));
    if (!nucleates) {
      warnings.accept(
          (mayBeFree
                  ? "the escape time is mostly the time in which queues fill and a jam spreads"
                  : "at least as much is created as could ever be absorbed, so there is no free phase and the escape time is the time to fill")
              + "; it shows no nucleation rate");
    }
    return new EscapeResult.Direct(
        dt,
        rising
            ? new EscapeResult.Lifetime(
                time, Math.min(safeLower, lifetime.lower()), lifetime.upper())
            : lifetime,
        nucleates ? new Estimate(1 / wait, error(onWait) / (wait * wait)) : Estimate.NONE,
        nucleates ? delay : Estimate.NONE,
        censored,
        safeLower,
        nucleates ? tail : Double.NaN,
        quantiles(resolution),
        curve(),
        replicas);
  }

  private void warn(double tail, boolean rising, Consumer<String> warnings) {
    if (censored > 0 && tailStart == 0) {
      warnings.accept(
          "only "
              + escapes.length
              + " replicas escaped, so the mean assumes an exponential law with no delay; raise --max-time");
    } else if (rising) {
      warnings.accept(
          "--max-time is not far above the delay, so the escape rate may still be rising and the mean be too long; the interval reaches down to what is certain. Give a --max-time of "
              + Require.show(5 * tailStart, 1)
              + " or more");
    } else if (censored > 0 && tail < NOT_EXPONENTIAL) {
      warnings.accept(
          "the tail is not exponential, which the mean assumes for the "
              + censored
              + " censored replicas; raise --max-time");
    }
  }

  /** Garwood's interval for a Poisson count that has the same relative error. */
  private EscapeResult.Lifetime interval(Estimate time) {
    double events = Math.min(1e9, Math.pow(time.mean() / time.stderr(), 2));
    if (Double.isNaN(events)) {
      return new EscapeResult.Lifetime(time, Double.NaN, Double.NaN);
    }
    double most =
        GammaDistribution.of(events + (censored > 0 ? 1 : 0), 1)
            .inverseSurvivalProbability(ALPHA / 2);
    double least = GammaDistribution.of(events, 1).inverseCumulativeProbability(ALPHA / 2);
    return new EscapeResult.Lifetime(
        time, time.mean() * events / most, time.mean() * events / least);
  }

  /**
   * Barlow and Proschan's test: under a constant rate, the total time on test at escapes is
   * uniform.
   */
  private double exponentialTail() {
    double total = mean(this::exposure) * count;
    double spent = 0;
    double before = tailStart;
    double sum = 0;
    int used = 0;
    // Without censoring the last escape ends the test, and says nothing.
    for (int k = 0; k < escapes.length - (censored == 0 ? 1 : 0); k++) {
      if (escapes[k] > tailStart) {
        spent += (count - k) * (escapes[k] - before);
        before = escapes[k];
        sum += spent / total - 0.5;
        used++;
      }
    }
    return tailStart == 0 || used == 0
        ? Double.NaN
        : 2 * NormalDistribution.of(0, Math.sqrt(used / 12.0)).survivalProbability(Math.abs(sum));
  }

  private SortedMap<Double, Double> quantiles(double resolution) {
    Histogram steps = new Histogram(4);
    replicas.forEach(replica -> steps.recordValue(Math.round(replica.time() / resolution)));
    SortedMap<Double, Double> quantiles = new TreeMap<>();
    for (double probability : QUANTILES) {
      if (probability * count <= escapes.length) {
        quantiles.put(
            probability, (double) steps.getValueAtPercentile(100 * probability) * resolution);
      }
    }
    return Collections.unmodifiableSortedMap(quantiles);
  }

  /** With all censoring at the end, Kaplan–Meier is the share left. */
  private List<EscapeResult.Survival> curve() {
    List<EscapeResult.Survival> curve = new ArrayList<>();
    double[] errors = clusters.survivalErrors();
    curve.add(survival(0, 0, errors));
    for (int k = 0; k < escapes.length; k++) {
      if (k + 1 == escapes.length || escapes[k + 1] > escapes[k]) {
        curve.add(survival(escapes[k], k + 1, errors));
      }
    }
    double last = replicas.stream().mapToDouble(Replica::time).max().orElseThrow();
    if (last > curve.getLast().time()) {
      curve.add(survival(last, escapes.length, errors));
    }
    return List.copyOf(curve);
  }

  private EscapeResult.Survival survival(double time, int escaped, double[] errors) {
    return new EscapeResult.Survival(
        time, new Estimate((double) (count - escaped) / count, errors[escaped]));
  }

  private double inTail(Replica replica) {
    return replica.time() > tailStart ? 1 : 0;
  }

  private double tailEvent(Replica replica) {
    return replica.censored() ? 0 : inTail(replica);
  }

  private double exposure(Replica replica) {
    return Math.max(0, replica.time() - tailStart);
  }

  private double mean(ToDoubleFunction<Replica> value) {
    return clusters.mean(value);
  }

  private double error(ToDoubleFunction<Replica> influence) {
    return clusters.error(influence);
  }
}
