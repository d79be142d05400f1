package gridlock.graph;

import java.util.ArrayList;
import java.util.List;

/** Graphs as plain values. */
final class Graphs {
  private Graphs() {}

  /** Each edge once, by name, with its weight if it has one. */
  static List<String> edges(Graph graph) {
    List<String> edges = new ArrayList<>();
    for (int node = 0; node < graph.nodes(); node++) {
      for (int k = 0; k < graph.degree(node); k++) {
        if (graph.neighbour(node, k) > node) {
          edges.add(
              graph.name(node)
                  + "-"
                  + graph.name(graph.neighbour(node, k))
                  + (graph.weighted() ? ":" + graph.weight(node, k) : ""));
        }
      }
    }
    return edges;
  }
}
