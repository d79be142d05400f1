package gridlock.internal.work;

import gridlock.experiment.Scheme;
import gridlock.graph.Graph;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.List;

/**
 * The shortest time scales among a job's networks, which bound its step.
 *
 * @param unit the shortest mean time between the sendings, or the creations, of one node
 * @param largestDt the longest valid step
 * @param creation the largest mean p
 * @param ticks the smallest total rate of a graph, at which an exact scheme ticks
 */
public record TimeScales(double unit, double largestDt, double creation, double ticks) {
  /** The units between samples: about a free queue's relaxation time, so closer ones add little. */
  public static final double SAMPLE_TIME = 10;

  /** A short measurement has its samples closer, so that there are this many. */
  public static final int LEAST_SAMPLES = 100;

  /** The most events in a step of an exact scheme, which counts them in an int. */
  private static final double MAX_TICKS = 1e9;

  /** Of each of the models on each of the graphs. */
  public static TimeScales of(List<Graph> graphs, List<Model> models, Scheme scheme) {
    return graphs.stream()
        .flatMap(graph -> models.stream().map(model -> of(model.on(graph), scheme)))
        .reduce(TimeScales::faster)
        .orElseThrow();
  }

  /** In one lock-step, no node may be expected to send or create more than once. */
  public static TimeScales of(Network network, Scheme scheme) {
    int nodes = network.graph().nodes();
    double fastest = 0;
    double ticks = 0;
    for (int node = 0; node < nodes; node++) {
      double sending = network.rate(node) * network.model().servers();
      ticks += network.p(node) + sending;
      fastest = Math.max(fastest, Math.max(network.p(node), sending));
    }
    double unit = 1 / fastest;
    double units = Schemes.of(scheme).hasStepError() ? 1 : Math.max(1, MAX_TICKS / 2 / nodes);
    return new TimeScales(unit, unit * units, network.meanP(), ticks);
  }

  private TimeScales faster(TimeScales other) {
    return new TimeScales(
        Math.min(unit, other.unit),
        Math.min(largestDt, other.largestDt),
        Math.max(creation, other.creation),
        Math.min(ticks, other.ticks));
  }
}
