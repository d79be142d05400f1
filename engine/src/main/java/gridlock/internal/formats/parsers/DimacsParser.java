package gridlock.internal.formats.parsers;

import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.edges.ColumnNames;
import gridlock.internal.formats.edges.EdgeColumns;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The DIMACS challenges' graphs: colouring, shortest paths and flows. A letter starts each line.
 */
final class DimacsParser {
  private final Lines lines;
  private final ReadGraph graph;
  private @Nullable EdgeColumns columns;
  private int width;
  private int stated = -1;

  DimacsParser(ReadGraph graph) {
    this.graph = graph;
    lines = graph.file.open();
  }

  void parse() {
    for (String line = lines.nextContent("c#%"); line != null; line = lines.nextContent("c#%")) {
      List<String> cells = Cells.words(line);
      String kind = cells.isEmpty() ? "" : cells.getFirst();
      if (kind.equals("p") != stated < 0) {
        throw lines.error("expected one line such as 'p edge 6 7', before all others");
      }
      switch (kind) {
        case "p" -> problem(cells);
        case "e", "a" -> edge(cells);
        case "n" -> graph.leaveUnused("node values");
        case "d", "x" -> graph.leaveUnused("parameters");
        case "v" -> position(cells);
        default ->
            throw lines.error(
                "expected a line that starts with c, e, a or n, not " + Cells.quote(line));
      }
    }
    // Files for colouring differ on whether an edge that is listed both ways counts twice.
    long found = graph.edges.size();
    if (found != stated && found != 2L * stated && (2 * found != stated || graph.directed)) {
      throw lines.error(
          "the file has %s edges, and states %s%s"
              .formatted(found, Math.max(0, stated), found < stated ? "; it is cut short" : ""));
    }
    if (found != stated) {
      graph.note("the file has %s edges, and states %s".formatted(found, stated));
    }
  }

  private void problem(List<String> cells) {
    if (cells.size() < 4) {
      throw lines.error("expected the problem's name and its numbers of nodes and edges");
    }
    graph.declareNodes(cells.get(2), lines.number());
    stated = graph.count("edges", cells.get(3), lines.number());
  }

  private void position(List<String> cells) {
    if (cells.size() < 4) {
      throw lines.error("expected a node and its two coordinates");
    }
    int node = graph.declaredNode(cells.get(1), lines.number());
    graph.details.putPosition(node, cells.get(2), cells.get(3));
  }

  private void edge(List<String> cells) {
    if (columns == null) {
      width = Math.max(3, cells.size());
      columns = columns();
    }
    if (cells.size() != width) {
      throw lines.error("expected " + (width - 1) + " numbers; the file may be cut short");
    }
    graph.directed |= cells.getFirst().equals("a");
    long line = lines.number();
    int from = graph.declaredNode(cells.get(columns.source()), line);
    int to = graph.declaredNode(cells.get(columns.target()), line);
    graph.edge(from, to, columns.weight() < 0 ? null : cells.get(columns.weight()), line);
  }

  /** The letter is column 1. */
  private EdgeColumns columns() {
    ColumnNames names = new ColumnNames(List.of());
    EdgeColumns chosen = EdgeColumns.given(graph, names, width).orElse(new EdgeColumns(1, 2));
    if (graph.isWeighted() && chosen.weight() < 0 && width > 3) {
      if (width > 4) {
        throw lines.error("an arc has several numbers; choose the weight, as in --columns 2,3,5");
      }
      chosen = chosen.withWeight(3);
    }
    chosen.report(graph, names, IntStream.range(1, width));
    return chosen;
  }
}
