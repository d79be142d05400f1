package gridlock.internal.formats;

import java.io.IOException;
import java.util.List;

/** METIS: a header, then a line of neighbours for each node. */
final class MetisParser {
  private MetisParser() {}

  static void parse(Lines lines, ReadGraph graph) throws IOException {
    String line = lines.nextContent("%#");
    List<String> header = Cells.splitOrNone(line == null ? "" : line, Cells.BLANKS);
    String flags = header.size() > 2 ? "00" + header.get(2) : "000";
    if (header.size() < 2 || header.size() > 4 || !flags.matches("[01]{3,5}")) {
      throw lines.error("expected a METIS header: the numbers of nodes and edges");
    }
    int nodes = graph.declareNodes(header.get(0), lines.number());
    int edges = graph.count("edges", header.get(1), lines.number());
    int step = flag(flags, 0) + 1;
    int nodeWeights = header.size() > 3 ? graph.count("weights", header.get(3), lines.number()) : 1;
    int skip = flag(flags, 2) + flag(flags, 1) * nodeWeights;
    long arcs = 0;
    // Each arc adds its pair's hash one way and subtracts it the other, so symmetry leaves 0.
    long imbalance = 0;
    for (int node = 1; node <= nodes; ) {
      line = lines.next();
      if (line == null) {
        if (arcs == 2L * edges) {
          break;
        }
        throw lines.error("the file is cut short after %s of %s nodes".formatted(node - 1, nodes));
      }
      if (line.stripLeading().startsWith("%")) {
        continue;
      }
      List<String> cells = Cells.splitOrNone(line, Cells.BLANKS);
      if (cells.size() < skip || (cells.size() - skip) % step != 0) {
        throw lines.error("a weight that the header promises is missing");
      }
      for (int k = skip; k < cells.size(); k += step) {
        int other = graph.declaredNode(cells.get(k), lines.number());
        long number = Numbers.whole(cells.get(k));
        if (number == node || ++arcs > 2L * edges) {
          throw lines.error(
              number == node ? "a node lists itself" : "more edges than the header's " + edges);
        }
        long hash = (Math.min(node, number) << 32 | Math.max(node, number)) * 0x9E3779B97F4A7C15L;
        imbalance += Long.signum(number - node) * (hash ^ hash >>> 29) * 0xBF58476D1CE4E5B9L;
        if (number > node) {
          graph.edge(
              graph.ids.add(node), other, step == 2 ? cells.get(k + 1) : null, lines.number());
        }
      }
      node++;
    }
    if (lines.nextContent("%#") != null) {
      throw lines.error("more lines than the header's " + nodes + " nodes");
    }
    if (arcs != 2L * edges || imbalance != 0 || edges == 0) {
      throw lines.error(
          "the lists do not name each of the header's %s edges from both ends; the file may be cut short"
              .formatted(edges));
    }
  }

  private static int flag(String flags, int fromEnd) {
    return flags.charAt(flags.length() - 1 - fromEnd) - '0';
  }
}
