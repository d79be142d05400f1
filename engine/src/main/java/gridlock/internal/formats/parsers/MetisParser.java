package gridlock.internal.formats.parsers;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongIntHashMap;
import gridlock.BadInputException;
import gridlock.internal.EdgeList;
import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** METIS: a header, then a line of neighbours for each node. */
final class MetisParser {
  /** An edge list does not, by chance, name so many edges from both ends in METIS's way. */
  private static final int EVIDENT_EDGES = 4;

  private final Lines lines;
  private final ReadGraph graph;

  /** With weights: each edge's place in the list, by its ends. */
  private final LongIntHashMap edgesByEnds = new LongIntHashMap();

  /** For each node, the sum of the hashes of the lower nodes that list it; it must list those. */
  private final LongIntHashMap balances = new LongIntHashMap();

  private @Nullable BadInputException unequalWeights;
  private int edges;
  private long arcs;
  private long arcsBack;
  private boolean symmetric = true;
  private boolean evident;

  MetisParser(ReadGraph graph) {
    this.graph = graph;
    lines = graph.file.open();
  }

  /** After an error: whether the file is METIS all the same. */
  boolean isEvident() {
    return evident;
  }

  void parse() {
    List<String> header = Cells.words(lines.nextContent("%#"));
    String flags = header.size() > 2 ? "00" + header.get(2) : "000";
    if (header.size() < 2 || header.size() > 4 || !flags.matches("[01]{3,5}")) {
      throw lines.error("expected a METIS header: the numbers of nodes and edges");
    }
    int nodes = graph.declareNodes(header.get(0), lines.number());
    edges = graph.count("edges", header.get(1), lines.number());
    int step = flag(flags, 0) + 1;
    int nodeWeights = header.size() > 3 ? graph.count("weights", header.get(3), lines.number()) : 1;
    int skip = flag(flags, 2) + flag(flags, 1) * nodeWeights;
    for (int node = 1; node <= nodes; ) {
      String line = lines.next();
      if (line == null) {
        if (arcs == 2L * edges) {
          break;
        }
        throw lines.error("the file is cut short after %s of %s nodes".formatted(node - 1, nodes));
      }
      if (!line.stripLeading().startsWith("%")) {
        neighbours(node++, Cells.words(line), skip, step);
      }
    }
    if (lines.nextContent("%#") != null) {
      throw lines.error("more lines than the header's " + nodes + " nodes");
    }
    if (arcs != 2L * edges || arcsBack != edges || !symmetric || edges == 0) {
      throw lines.error(
          "the lists do not name each of the header's %s edges from both ends; the file may be cut short"
              .formatted(edges));
    }
    evident = true;
    if (unequalWeights != null) {
      throw unequalWeights;
    }
    if (step == 1 && graph.isWeighted()) {
      throw graph.file.error("has no edge weights for --weighted");
    }
    if (skip > 0) {
      graph.leaveUnused("node weights");
    }
    if (step == 2 && !graph.isWeighted()) {
      graph.leaveUnused("weights");
    }
  }

  private void neighbours(int node, List<String> cells, int skip, int step) {
    if (cells.size() < skip || (cells.size() - skip) % step != 0) {
      throw lines.error("a weight that the header promises is missing");
    }
    int balance = balances.get(node);
    for (int k = skip; k < cells.size(); k += step) {
      int other = graph.declaredNode(cells.get(k), lines.number());
      int number = (int) Numbers.whole(cells.get(k));
      if (number == node || ++arcs > 2L * edges) {
        throw lines.error(
            number == node ? "a node lists itself" : "more edges than the header's " + edges);
      }
      String weight = step == 2 ? cells.get(k + 1) : "1";
      if (number > node) {
        balances.addTo(number, BitMixer.mix32(node));
        if (graph.isWeighted()) {
          edgesByEnds.put(EdgeList.pair(node, number), graph.edges.size());
        }
        graph.edge(graph.ids.add(node), other, weight, lines.number());
      } else {
        arcsBack++;
        balance -= BitMixer.mix32(number);
        compareWeights(number, node, weight);
      }
    }
    symmetric &= balance == 0;
    evident |= symmetric && arcsBack >= EVIDENT_EDGES;
  }

  private void compareWeights(int lower, int node, String weight) {
    int edge = edgesByEnds.getOrDefault(EdgeList.pair(lower, node), -1);
    EdgeList read = graph.edges;
    if (edge >= 0 && unequalWeights == null && read.weight(edge) != Numbers.decimal(weight)) {
      unequalWeights =
          lines.error(
              "the edge between %s and %s has weight %s, but another on line %s; edges are undirected, so give each one weight"
                  .formatted(lower, node, Cells.shorten(weight), read.line(edge)));
    }
  }

  private static int flag(String flags, int fromEnd) {
    return flags.charAt(flags.length() - 1 - fromEnd) - '0';
  }
}
