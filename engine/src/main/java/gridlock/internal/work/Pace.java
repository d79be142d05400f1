package gridlock.internal.work;

import gridlock.experiment.Scheme;
import gridlock.model.Network;
import java.util.stream.Stream;

/**
 * How fast the fastest of a job's networks moves.
 *
 * @param unit the shortest mean time between the sendings, or the creations, of one node
 * @param largestDt the longest valid step
 * @param creation the largest mean p
 */
public record Pace(double unit, double largestDt, double creation) {
  /** The most events in a step of the exact scheme, which counts them in an int. */
  private static final double MAX_TICKS = 1e9;

  public static Pace of(Stream<Network> networks, Scheme scheme) {
    return networks.map(network -> of(network, scheme)).reduce(Pace::faster).orElseThrow();
  }

  /** In one lock-step, no node may be expected to send or create more than once. */
  static Pace of(Network network, Scheme scheme) {
    int nodes = network.graph().nodes();
    double fastest = 0;
    for (int node = 0; node < nodes; node++) {
      fastest =
          Math.max(
              fastest, Math.max(network.p(node), network.rate(node) * network.model().servers()));
    }
    double unit = 1 / fastest;
    return new Pace(
        unit,
        scheme == Scheme.EXACT ? unit * Math.max(1, MAX_TICKS / 2 / nodes) : unit,
        network.meanP());
  }

  private Pace faster(Pace other) {
    return new Pace(
        Math.min(unit, other.unit),
        Math.min(largestDt, other.largestDt),
        Math.max(creation, other.creation));
  }
}
