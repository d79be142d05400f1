package gridlock.experiment;

import gridlock.model.Model;
import java.util.List;
import java.util.SortedMap;

/**
 * The lifetime of the free phase on one graph at one p.
 *
 * @param graph the file or generator
 * @param nodes of its first draw
 * @param level the density that counted as an escape
 * @param lifetime the answer: that of the only measurement, or the limit of several at dt = 0
 * @param measurements one for each dt, the smallest last
 * @param warnings reasons to doubt the result
 * @param details its seed, step and scheme
 */
public record EscapeResult(
    String graph,
    int nodes,
    Model model,
    double level,
    Lifetime lifetime,
    List<Measurement> measurements,
    List<String> warnings,
    Details details) {

  /** A result with no details. */
  public EscapeResult(
      String graph,
      int nodes,
      Model model,
      double level,
      Lifetime lifetime,
      List<Measurement> measurements,
      List<String> warnings) {
    this(graph, nodes, model, level, lifetime, measurements, warnings, Details.NONE);
  }

  /** The measurement at the smallest dt. */
  public Measurement finest() {
    return measurements.getLast();
  }

  /**
   * The mean escape time and its 95% interval. With no escape there is no mean, {@code upper} is
   * infinite, and {@code lower} is the one-sided 95% bound for an exponential law.
   */
  public record Lifetime(Estimate time, double lower, double upper) {}

  /** What one dt gave. At late times a replica survives with probability exp(-rate (t - delay)). */
  public sealed interface Measurement {
    double dt();

    Lifetime lifetime();

    /** The nucleation rate of the whole graph. */
    Estimate rate();

    /** The time that filling the queues and growing the jam add. */
    Estimate delay();
  }

  /**
   * Replicas that were waited for.
   *
   * @param censored how many had not escaped at the longest time
   * @param safeLower a one-sided 95% bound on the mean that assumes nothing about the tail
   * @param exponentialTail the p-value of the test that the tail is exponential
   * @param quantiles times by probability, as far as the censoring allows
   * @param survival the Kaplan–Meier curve
   */
  public record Direct(
      double dt,
      Lifetime lifetime,
      Estimate rate,
      Estimate delay,
      int censored,
      double safeLower,
      double exponentialTail,
      SortedMap<Double, Double> quantiles,
      List<Survival> survival,
      List<Replica> replicas)
      implements Measurement {}

  /** Independent repeats of forward flux sampling. */
  public record Splitting(
      double dt, Lifetime lifetime, Estimate rate, Estimate delay, List<Repeat> repeats)
      implements Measurement {}

  /** When a replica escaped or was censored. */
  public record Replica(int replica, double time, boolean censored) {}

  /** The fraction of replicas still free just after that time. */
  public record Survival(double time, Estimate fraction) {}

  /** One repeat's own estimate, which is infinite if none of its trials got through. */
  public record Repeat(int repeat, double time, List<Crossing> crossings) {}

  /** An interface, and the chance to reach it from the first one before falling back. */
  public record Crossing(long coordinate, double probability) {}
}
