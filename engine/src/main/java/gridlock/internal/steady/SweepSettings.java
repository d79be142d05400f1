package gridlock.internal.steady;

import gridlock.graph.GraphSource;
import gridlock.model.Model;
import java.util.List;

/**
 * The content of a public {@code Sweep}.
 *
 * @param chains the points that the same replicas pass through, to be run on each of the sources
 * @param backlog whether a loop carries whole queues from point to point
 * @param nodes whether results have their values by node
 */
public record SweepSettings(
    List<GraphSource> sources, List<List<Point>> chains, boolean backlog, boolean nodes) {
  /** One point of a sweep, before it is run. */
  public record Point(Model model, boolean down) {}
}
