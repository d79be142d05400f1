package gridlock.internal.formats.parsers;

import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.List;

/** Cytoscape's SIF: a node, a kind of interaction, and the nodes that it has it with. */
final class SifParser {
  private SifParser() {}

  static void parse(ReadGraph graph) {
    Lines lines = graph.file.open();
    char delimiter = hasTabs(graph.file.open()) ? '\t' : Cells.BLANKS;
    for (String line = lines.nextContent("#"); line != null; line = lines.nextContent("#")) {
      List<String> cells = Cells.splitOrNone(line, delimiter);
      if (cells.isEmpty() || cells.size() == 2) {
        throw lines.error(
            "expected a node, an interaction and other nodes, not " + Cells.quote(line));
      }
      int from = graph.node(cells.getFirst(), lines.number());
      for (int k = 2; k < cells.size(); k++) {
        graph.edge(from, graph.node(cells.get(k), lines.number()), null, lines.number());
      }
    }
    graph.leaveUnused("interaction");
  }

  /** One tab anywhere makes blanks a part of names. */
  private static boolean hasTabs(Lines lines) {
    for (String line = lines.nextContent("#"); line != null; line = lines.nextContent("#")) {
      if (line.contains("\t")) {
        return true;
      }
    }
    return false;
  }
}
