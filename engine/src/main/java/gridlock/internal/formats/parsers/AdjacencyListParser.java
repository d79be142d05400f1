package gridlock.internal.formats.parsers;

import gridlock.internal.formats.Lines;
import gridlock.internal.formats.Rows;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.graph.ReadGraph;
import java.io.IOException;

/** Adjacency lists as NetworkX and Gephi write them: a node, then its neighbours. */
final class AdjacencyListParser {
  private AdjacencyListParser() {}

  static void parse(Lines lines, ReadGraph graph) throws IOException {
    Rows rows = Rows.ofLists(graph.file, lines);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      int from = graph.node(row.cell(0), row.line());
      for (String neighbour : row.cells().subList(1, row.cells().size())) {
        if (neighbour.startsWith("{")) {
          throw graph.file.error(
              row.line(),
              "this has edge data, as NetworkX's multiline lists do; write it with write_edgelist or write_adjlist");
        }
        graph.edge(from, graph.node(neighbour, row.line()), null, row.line());
      }
    }
  }
}
