package gridlock.internal.formats;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Pajek's .net: vertices by number, then edges, arcs, lists of either, or a matrix. */
final class PajekParser {
  private final Lines lines;
  private final ReadGraph graph;
  private String section = "";
  private int nodes = -1;
  private int matrixRow;

  PajekParser(Lines lines, ReadGraph graph) {
    this.lines = lines;
    this.graph = graph;
  }

  void parse() throws IOException {
    for (String line = lines.nextContent("%#"); line != null; line = lines.nextContent("%#")) {
      List<String> cells = Cells.splitOrNone(line, Cells.BLANKS);
      if (cells.isEmpty()) {
        throw lines.error("a quote opens here and never closes");
      }
      if (!line.startsWith("*")) {
        row(cells);
        continue;
      }
      endMatrix();
      section = cells.getFirst().toLowerCase(Locale.ROOT);
      // A project file goes on with data about the vertices, which is no part of the network.
      if (section.matches("\\*(partition|vector|permutation|cluster|hierarchy)")) {
        return;
      }
      startSection(cells);
    }
    endMatrix();
  }

  private void startSection(List<String> cells) {
    if (section.matches("\\*(network|vertices)") && nodes >= 0) {
      throw lines.error("a second network starts here; keep one to a file");
    }
    switch (section) {
      case "*network", "*edges", "*edgeslist" -> {}
      case "*vertices" ->
          nodes = graph.declareNodes(cells.size() > 1 ? cells.get(1) : "", lines.number());
      case "*arcs", "*arcslist", "*matrix" -> matrixRow = 0;
      default -> throw lines.error("unknown section " + Cells.quote(cells.getFirst()));
    }
  }

  private void row(List<String> cells) {
    long line = lines.number();
    if (nodes < 0) {
      throw lines.error("expected *Vertices and their number first");
    }
    if (section.startsWith("*arcs") || section.equals("*matrix")) {
      graph.setDirected();
    }
    switch (section) {
      case "*vertices" -> graph.declaredNode(cells.getFirst(), line);
      case "*edges", "*arcs" -> {
        if (cells.size() < 2) {
          throw lines.error("expected two vertices; the file may be cut short");
        }
        int from = graph.declaredNode(cells.get(0), line);
        // Pajek's own default weight is 1.
        graph.edge(
            from,
            graph.declaredNode(cells.get(1), line),
            cells.size() > 2 ? cells.get(2) : "1",
            line);
      }
      case "*matrix" -> matrixRow(cells);
      default -> {
        int from = graph.declaredNode(cells.getFirst(), line);
        for (String other : cells.subList(1, cells.size())) {
          graph.edge(from, graph.declaredNode(other, line), "1", line);
        }
      }
    }
  }

  private void matrixRow(List<String> cells) {
    if (cells.size() != nodes || ++matrixRow > nodes) {
      throw lines.error("expected a matrix of %s rows and columns".formatted(nodes));
    }
    for (int column = 0; column < nodes; column++) {
      double entry = Numbers.decimal(cells.get(column));
      if (Double.isNaN(entry)) {
        throw lines.error(Cells.quote(cells.get(column)) + " is not a number");
      }
      if (entry != 0) {
        graph.edge(
            graph.ids.add(matrixRow), graph.ids.add(column + 1), cells.get(column), lines.number());
      }
    }
  }

  private void endMatrix() {
    if (section.equals("*matrix") && matrixRow < nodes) {
      throw lines.error("the matrix is cut short after %s of %s rows".formatted(matrixRow, nodes));
    }
  }
}
