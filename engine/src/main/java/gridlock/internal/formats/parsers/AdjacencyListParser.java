package gridlock.internal.formats.parsers;

import gridlock.internal.formats.Rows;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.graph.ReadGraph;

/** Adjacency lists as NetworkX and Gephi write them: a node, then its neighbours. */
final class AdjacencyListParser {
  private AdjacencyListParser() {}

  static void parse(ReadGraph graph) {
    Rows rows = Rows.ofLists(graph.file);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      int from = graph.node(row.cell(0), row.line());
      for (String neighbour : row.cells().subList(1, row.size())) {
        if (neighbour.startsWith("{")) {
          throw row.error(
              "this has edge data, as NetworkX's multiline lists do; write it with write_edgelist or write_adjlist");
        }
        graph.edge(from, graph.node(neighbour, row.line()), null, row.line());
      }
    }
  }
}
