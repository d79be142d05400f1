package gridlock.internal.work;

import gridlock.experiment.Scheme;
import gridlock.model.Network;
import java.util.stream.Stream;

/**
 * The shortest time scales among a job's networks, which bound its step.
 *
 * @param unit the shortest mean time between the sendings, or the creations, of one node
 * @param largestDt the longest valid step
 * @param creation the largest mean p
 * @param ticks the smallest total rate of a graph, at which an exact scheme ticks
 */
public record TimeScales(double unit, double largestDt, double creation, double ticks) {
  /** The most events in a step of an exact scheme, which counts them in an int. */
  private static final double MAX_TICKS = 1e9;

  public static TimeScales of(Stream<Network> networks, Scheme scheme) {
    return networks.map(network -> of(network, scheme)).reduce(TimeScales::faster).orElseThrow();
  }

  /** In one lock-step, no node may be expected to send or create more than once. */
  static TimeScales of(Network network, Scheme scheme) {
    int nodes = network.graph().nodes();
    double fastest = 0;
    double ticks = 0;
    for (int node = 0; node < nodes; node++) {
      ticks += network.p(node) + network.rate(node) * network.model().servers();
      fastest =
          Math.max(
              fastest, Math.max(network.p(node), network.rate(node) * network.model().servers()));
    }
    double unit = 1 / fastest;
    return new TimeScales(
        unit,
        Schemes.of(scheme).hasStepError() ? unit : unit * Math.max(1, MAX_TICKS / 2 / nodes),
        network.meanP(),
        ticks);
  }

  /** The default step of a scheme with independent replicas. */
  public double shortStep() {
    return Math.min(1, unit);
  }

  /**
   * A step for a shared clock that need not be seen often. A lane idles for about twice the root of
   * a step's ticks, and each step ends with a pass over the nodes.
   */
  public double longStep() {
    return Math.min(largestDt, Math.max(4096 / ticks, 16 * unit));
  }

  /**
   * A step for splitting on a shared clock. Looking less often costs no accuracy, but a trial
   * should not pass several interfaces unseen, and it moves faster the more is absorbed.
   */
  public double splittingStep(double mu) {
    return Math.min(largestDt, Math.clamp(1024 / ticks, unit, Math.clamp(0.2 / mu, 1, 8) * unit));
  }

  private TimeScales faster(TimeScales other) {
    return new TimeScales(
        Math.min(unit, other.unit),
        Math.min(largestDt, other.largestDt),
        Math.max(creation, other.creation),
        Math.min(ticks, other.ticks));
  }
}
