package gridlock.internal.work;

import gridlock.experiment.Scheme;
import gridlock.graph.Graph;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Rates;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A network, and its tables for steps of length dt. */
public record Compiled(Network network, Program program, double dt) {
  public static Compiled of(Network network, Scheme scheme, double dt) {
    return new Compiled(network, Schemes.of(scheme).compile(rates(network), dt), dt);
  }

  public Graph graph() {
    return network.graph();
  }

  /** The network in the plain arrays that the kernels take. */
  public static Rates rates(Network network) {
    Graph graph = network.graph();
    int[] first = new int[graph.nodes() + 1];
    int[] neighbour = new int[2 * graph.edges()];
    double[] routing = new double[neighbour.length];
    for (int node = 0; node < graph.nodes(); node++) {
      first[node + 1] = first[node] + graph.degree(node);
      for (int k = 0; k < graph.degree(node); k++) {
        neighbour[first[node] + k] = graph.neighbour(node, k);
        routing[first[node] + k] = network.routing(node, k);
      }
    }
    int[] thresholds = new int[graph.nodes()];
    Arrays.setAll(thresholds, network::threshold);
    return new Rates(
        first,
        neighbour,
        routing,
        byNode(graph, network::p),
        byNode(graph, network::rate),
        byNode(graph, network::mu),
        byNode(graph, network::eta),
        thresholds,
        network.model().servers());
  }

  private static double[] byNode(Graph graph, IntToDoubleFunction value) {
    double[] values = new double[graph.nodes()];
    Arrays.setAll(values, value);
    return values;
  }
}
