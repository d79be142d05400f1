package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.experiment.EscapeResult.Lifetime;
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
  private final double dt;
  private final double resolution;
  private final double[] escapes;
  private final int count;
  private final int censored;
  private final double tailStart;

  /** All times are multiples of {@code resolution}. */
  SurvivalAnalysis(List<Replica> replicas, Clusters clusters, double dt, double resolution) {
    this.replicas = replicas;
    this.clusters = clusters;
    this.dt = dt;
    this.resolution = resolution;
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

  /** {@code mayBeFree} is false if the network certainly has no free phase. */
  EscapeResult.Direct result(boolean mayBeFree, Consumer<String> warnings) {
    if (count == 0) {
      warnings.accept(Plan.EMPTY_SHARD);
      return withoutRate(LifetimeSampler.UNKNOWN, Double.NaN);
    }
    double observed = clusters.mean(Replica::time);
    if (escapes.length == 0) {
      double safe = observed * Math.pow(ALPHA, 1.0 / clusters.count());
      warnings.accept(
          "no replica escaped, so there is only a lower bound; it assumes that --max-time is far above the delay. Raise it, or try --method splitting");
      double lower = observed * count / -Math.log(ALPHA);
      return withoutRate(new Lifetime(Estimate.NONE, lower, Double.POSITIVE_INFINITY), safe);
    }
    double events = clusters.mean(this::tailEvent);
    double wait = clusters.mean(this::exposure) / events;
    ToDoubleFunction<Replica> onWait =
        replica -> (exposure(replica) - wait * tailEvent(replica)) / events;
    double lost = (double) censored / count;
    ToDoubleFunction<Replica> onTime =
        replica ->
            replica.time() + (replica.censored() ? wait : 0) + lost * onWait.applyAsDouble(replica);
    Estimate time = new Estimate(observed + lost * wait, clusters.error(onTime));
    double alive = clusters.mean(this::inTail);
    ToDoubleFunction<Replica> onDelay =
        replica -> Math.log(alive) * onWait.applyAsDouble(replica) + wait / alive * inTail(replica);
    Estimate delay =
        tailStart == 0
            ? Estimate.NONE
            : new Estimate(tailStart + wait * Math.log(alive), clusters.error(onDelay));
    double tail = exponentialTail();
    double z = NormalDistribution.of(0, 1).inverseSurvivalProbability(ALPHA);
    double safeLower = Math.max(0, observed - z * clusters.error(Replica::time));
    // The rate rises for about twice the delay. A fit before then puts too long a wait on the
    // censored.
    boolean rising = tailStart < 2 * delay.mean() && RISE * lost * wait > time.stderr();
    Lifetime lifetime = interval(time);
    if (rising) {
      lifetime = new Lifetime(time, Math.min(safeLower, lifetime.lower()), lifetime.upper());
    }
    warn(tail, rising, warnings);
    boolean nucleates = mayBeFree && (rising || !(delay.mean() > 2 * wait));
    if (!nucleates) {
      warnings.accept(
          (mayBeFree
                  ? "the escape time is mostly the time in which queues fill and a jam spreads"
                  : "at least as much is created as could ever be absorbed, so there is no free phase and the escape time is the time to fill")
              + "; it shows no nucleation rate");
      return withoutRate(lifetime, safeLower);
    }
    Estimate rate = new Estimate(1 / wait, clusters.error(onWait) / (wait * wait));
    return direct(lifetime, rate, delay, safeLower, tail);
  }

  private EscapeResult.Direct withoutRate(Lifetime lifetime, double safeLower) {
    return direct(lifetime, Estimate.NONE, Estimate.NONE, safeLower, Double.NaN);
  }

  private EscapeResult.Direct direct(
      Lifetime lifetime, Estimate rate, Estimate delay, double safeLower, double tail) {
    List<EscapeResult.Survival> curve = count == 0 ? List.of() : curve();
    return new EscapeResult.Direct(
        dt, lifetime, rate, delay, censored, safeLower, tail, quantiles(), curve, replicas);
  }

  private void warn(double tail, boolean rising, Consumer<String> warnings) {
    if (censored > 0 && tailStart == 0) {
      warnings.accept(
          "only %s replicas escaped, so the mean assumes an exponential law with no delay; raise --max-time"
              .formatted(escapes.length));
    } else if (rising) {
      warnings.accept(
          "--max-time is not far above the delay, so the escape rate may still be rising and the mean be too long; the interval reaches down to what is certain. Give a --max-time of %s or more"
              .formatted(Require.show(5 * tailStart, 1)));
    } else if (censored > 0 && tail < NOT_EXPONENTIAL) {
      warnings.accept(
          "the tail is not exponential, which the mean assumes for the %s censored replicas; raise --max-time"
              .formatted(censored));
    }
  }

  /** Garwood's interval for a Poisson count that has the same relative error. */
  private Lifetime interval(Estimate time) {
    double events = Math.min(1e9, Math.pow(time.mean() / time.stderr(), 2));
    if (Double.isNaN(events)) {
      return new Lifetime(time, Double.NaN, Double.NaN);
    }
    double most =
        GammaDistribution.of(events + (censored > 0 ? 1 : 0), 1)
            .inverseSurvivalProbability(ALPHA / 2);
    double least = GammaDistribution.of(events, 1).inverseCumulativeProbability(ALPHA / 2);
    return new Lifetime(time, time.mean() * events / most, time.mean() * events / least);
  }

  /**
   * Barlow and Proschan's test: under a constant rate, the total time on test at escapes is
   * uniform.
   */
  private double exponentialTail() {
    double total = clusters.mean(this::exposure) * count;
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

  private SortedMap<Double, Double> quantiles() {
    Histogram steps = new Histogram(4);
    replicas.forEach(replica -> steps.recordValue(Math.round(replica.time() / resolution)));
    SortedMap<Double, Double> quantiles = new TreeMap<>();
    for (double probability : QUANTILES) {
      if (count > 0 && probability * count <= escapes.length) {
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
}
