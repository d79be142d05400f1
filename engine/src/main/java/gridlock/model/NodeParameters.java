package gridlock.model;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Values that replace the model's own at some nodes, which are named as in the graph. */
public final class NodeParameters {
  /** No replacement anywhere. */
  public static final NodeParameters NONE = new NodeParameters(Map.of());

  private final Map<NodeParameter, Map<String, Double>> values;

  private NodeParameters(Map<NodeParameter, Map<String, Double>> values) {
    this.values = values;
  }

  /** These values, with one parameter given for the named nodes. */
  public NodeParameters with(NodeParameter parameter, Map<String, Double> byNode) {
    String name = parameter.name().toLowerCase(Locale.ROOT);
    byNode.forEach((node, value) -> parameter.check(name + " of node " + node, value));
    Map<NodeParameter, Map<String, Double>> copy = new EnumMap<>(NodeParameter.class);
    copy.putAll(values);
    copy.put(parameter, new LinkedHashMap<>(byNode));
    return new NodeParameters(copy);
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  /** The parameter at each node of the graph. */
  double[] on(Graph graph, NodeParameter parameter, double elsewhere) {
    Map<String, Double> given = values.getOrDefault(parameter, Map.of());
    Set<String> unknown = new HashSet<>(given.keySet());
    double[] result = new double[graph.nodes()];
    for (int node = 0; node < result.length; node++) {
      result[node] = elsewhere;
      if (!given.isEmpty() && unknown.remove(graph.name(node))) {
        result[node] = given.getOrDefault(graph.name(node), elsewhere);
      }
    }
    if (!unknown.isEmpty()) {
      throw new BadInputException(
          "--node-params names node " + unknown.iterator().next() + ", which the graph lacks");
    }
    return result;
  }
}
