package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.experiment.Estimate;
import gridlock.internal.store.OldFormats;
import gridlock.internal.tally.Grouping;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Joins the repeats of splitting. The time until the last cycle is measured directly. For those
 * that are still free then, by Wald's identity, the rest is the mean cycle over the chance that a
 * cycle jams. A repeat's chance is unbiased and its reciprocal is not, so the chances are averaged
 * first, with those that came out 0.
 */
final class SplittingAnalysis {
  private static final int FEW_SURVIVORS = 10;
  private static final double WIDE = 0.3;
  private static final double SLOW_GROWTH = 0.1;
  private static final double MOSTLY_FREE = 0.95;

  private final List<ForwardFluxRepeat> repeats;
  private final double dt;

  /**
   * Whether every repeat has counted its time from empty queues; see {@link OldFormats#settling}.
   */
  private final boolean followed;

  SplittingAnalysis(List<ForwardFluxRepeat> repeats, double dt) {
    this.repeats = repeats;
    this.dt = dt;
    followed = repeats.stream().noneMatch(one -> Double.isNaN(one.elapsed));
  }

  EscapeResult.Splitting result(Consumer<String> warnings) {
    List<EscapeResult.Repeat> each = repeats.stream().map(this::own).toList();
    double chance = mean(one -> one.chance);
    if (chance == 0) {
      boolean tooShort =
          repeats.stream().allMatch(one -> one.crossings.isEmpty() && one.stuck == 0);
      warnings.accept(
          tooShort
              ? "the free phase does not last long enough for splitting; use --method direct"
              : "no repeat reached the level, so there is no estimate; raise --replicas or --max-time, or try another --coordinate");
      return new EscapeResult.Splitting(
          dt, LifetimeSampler.UNKNOWN, Estimate.NONE, Estimate.NONE, each);
    }
    double wait = mean(SplittingAnalysis::cycle) / chance;
    ToDoubleFunction<ForwardFluxRepeat> onWait = one -> (cycle(one) - wait * one.chance) / chance;
    double free = mean(this::surviving);
    ToDoubleFunction<ForwardFluxRepeat> onTime =
        one -> elapsed(one) + surviving(one) * wait + free * onWait.applyAsDouble(one);
    Estimate time = new Estimate(mean(this::elapsed) + free * wait, error(onTime)).times(dt);
    double growth = mean(one -> one.chance * one.growth) / chance;
    double late = mean(one -> one.chance * (lead(one) + one.growth)) / chance;
    // Enough early jams show the delay itself. Without them it is the way to the first interface
    // and on to the jam.
    boolean shown = free < MOSTLY_FREE;
    ToDoubleFunction<ForwardFluxRepeat> onShown =
        one ->
            onTime.applyAsDouble(one)
                - onWait.applyAsDouble(one)
                + one.chance * (one.growth - growth) / chance;
    ToDoubleFunction<ForwardFluxRepeat> onLate =
        one -> one.chance * (lead(one) + one.growth - late) / chance;
    double steps = shown ? time.mean() / dt - wait + growth : late;
    Estimate delay = new Estimate(steps, error(shown ? onShown : onLate)).times(dt);
    double rate = 1 / (time.mean() - delay.mean());
    int freedom = repeats.size() - 1;
    double t =
        freedom < 1 ? Double.NaN : TDistribution.of(freedom).inverseSurvivalProbability(0.025);
    double spread = Math.exp(t * time.stderr() / time.mean());
    warnings(time, delay, chance)
        .forEach(doubt -> warnings.accept("the estimate is unreliable: " + doubt));
    if (growth > SLOW_GROWTH * wait && delay.mean() <= time.mean() / 2) {
      warnings.accept(
          "a jam's growth is a good part of the lifetime, so the rate and the delay are only rough; --method direct measures them");
    }
    return new EscapeResult.Splitting(
        dt,
        new EscapeResult.Lifetime(time, time.mean() / spread, time.mean() * spread),
        new Estimate(rate, (shown ? error(onWait) * dt : time.stderr()) * rate * rate),
        delay,
        each);
  }

  private EscapeResult.Repeat own(ForwardFluxRepeat one) {
    double steps = elapsed(one) + surviving(one) * cycle(one) / one.chance;
    double time = one.chance == 0 ? Double.POSITIVE_INFINITY : steps * dt;
    return new EscapeResult.Repeat(one.repeat, time, List.copyOf(one.crossings));
  }

  private List<String> warnings(Estimate time, Estimate delay, double chance) {
    List<String> warnings = new ArrayList<>();
    long dead = repeats.stream().filter(one -> one.chance == 0).count();
    long fewest = repeats.stream().mapToLong(one -> one.fewest).min().orElseThrow();
    long stuck = repeats.stream().mapToLong(one -> one.stuck).sum();
    double evenness = 1 / mean(one -> Math.pow(one.chance / chance, 2));
    if (dead > 0) {
      warnings.add(dead + " of " + repeats.size() + " repeats died out; raise --replicas");
    } else if (fewest < FEW_SURVIVORS) {
      warnings.add("only " + fewest + " trials got through one stage; raise --replicas");
    }
    if (evenness < 0.5 || time.stderr() > WIDE * time.mean()) {
      warnings.add(
          "a few repeats carry it, so its error may be too small; raise --replicas, or try another --coordinate");
    }
    if (repeats.size() < 5) {
      warnings.add("an error needs more than " + repeats.size() + " repeats; raise --repeats");
    }
    if (stuck > 0) {
      warnings.add(stuck + " trials were given up; raise --max-time");
    }
    if (delay.mean() > time.mean() / 2) {
      warnings.add("the lifetime is mostly delay; use --method direct");
    }
    return warnings;
  }

  private double elapsed(ForwardFluxRepeat one) {
    return followed ? one.elapsed : lead(one);
  }

  private double surviving(ForwardFluxRepeat one) {
    return followed ? one.surviving : 1;
  }

  private static double cycle(ForwardFluxRepeat one) {
    return one.rise + one.excursion;
  }

  /** The first cycle rises from empty queues, not from the basin. */
  private static double lead(ForwardFluxRepeat one) {
    return one.fromEmpty - one.rise;
  }

  private double mean(ToDoubleFunction<ForwardFluxRepeat> value) {
    return repeats.stream().mapToDouble(value).average().orElseThrow();
  }

  private double error(ToDoubleFunction<ForwardFluxRepeat> influence) {
    return Grouping.ofIndependent(repeats.stream().mapToDouble(influence).toArray()).stderr();
  }
}
