package gridlock.internal.formats.parsers;

import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Pajek's .net and .paj: vertices by number, then edges, arcs, lists of either, or matrices. A
 * project may hold data about the vertices too, but only one network.
 */
final class PajekParser {
  private static final Pattern VERTEX_DATA =
      Pattern.compile("\\*(partition|vector|permutation|cluster|hierarchy)");

  /** What may stand in place of a weight: a word on how the line is drawn, or its times. */
  private static final Pattern NO_WEIGHT =
      Pattern.compile("(?i)[cpwsal]|[hak][12]|ap|l[cpra]|lphi|fos|font|\\[.*");

  private final Lines lines;
  private final ReadGraph graph;
  private final Set<String> relations = new HashSet<>();
  private String section = "";

  /** Whether the next *Vertices belongs to a partition or the like. */
  private boolean dataVerticesDue;

  private int nodes = -1;

  /** In a two-mode network, how many vertices are of the first kind; else 0. */
  private int firstMode;

  private int matrixRow;
  private int matrixRows;
  private boolean titled;

  PajekParser(ReadGraph graph) {
    this.graph = graph;
    lines = graph.file.open();
  }

  void parse() {
    for (String line = lines.nextContent("%#"); line != null; line = lines.nextContent("%#")) {
      if (line.startsWith("*")) {
        endMatrix();
        startSection(line.split("\\s+", 4));
      } else if (!List.of("data", "*description").contains(section) && !line.startsWith("/*")) {
        row(line);
      }
    }
    endMatrix();
    if (titled) {
      graph.note("the text above *Vertices read as a title");
    }
    if (relations.size() > 1) {
      graph.note(relations.size() + " relations read as one");
    }
  }

  private void startSection(String[] words) {
    String name = words[0].toLowerCase(Locale.ROOT);
    boolean ofData = dataVerticesDue && name.equals("*vertices");
    dataVerticesDue = VERTEX_DATA.matcher(name).matches();
    if (ofData || dataVerticesDue) {
      if (dataVerticesDue) {
        graph.leaveUnused(name.substring(1));
      }
      section = "data";
      return;
    }
    if (name.matches("\\*(network|vertices)") && nodes >= 0) {
      throw lines.error("a second network starts here; keep one to a file");
    }
    section = name;
    switch (name) {
      case "*network", "*description" -> {}
      case "*vertices" -> {
        nodes = graph.declareNodes(words.length > 1 ? words[1] : "", lines.number());
        long first = words.length > 2 ? Numbers.whole(words[2]) : 0;
        firstMode = first > 0 && first < nodes ? (int) first : 0;
      }
      case "*edges", "*edgeslist", "*arcs", "*arcslist", "*matrix" -> {
        matrixRow = 0;
        matrixRows = firstMode > 0 ? firstMode : nodes;
        if (words.length > 1 && words[1].startsWith(":")) {
          relations.add(words[1].substring(1));
        }
      }
      default -> throw lines.error("unknown section " + Cells.quote(words[0]));
    }
  }

  private void row(String text) {
    List<String> cells = Cells.words(text);
    if (nodes < 0) {
      if (!section.matches("|\\*network")
          || (cells.size() > 1 && cells.stream().allMatch(Numbers::isNumber))) {
        throw lines.error("expected *Vertices and their number first");
      }
      titled = true;
      return;
    }
    if (cells.isEmpty()) {
      throw lines.error("a quote opens here and never closes");
    }
    graph.directed |= section.startsWith("*arcs") || (section.equals("*matrix") && firstMode == 0);
    // A line may start with the number of its relation.
    if (cells.size() > 1 && cells.getFirst().endsWith(":")) {
      relations.add(cells.getFirst().replace(":", ""));
      cells = cells.subList(1, cells.size());
    }
    switch (section) {
      case "*vertices" -> vertex(cells);
      case "*edges", "*arcs" -> edge(cells);
      case "*matrix" -> matrixRow(cells);
      default -> {
        int from = listed(cells.getFirst());
        for (String other : cells.subList(1, cells.size())) {
          graph.edge(from, listed(other), "1", lines.number());
        }
      }
    }
  }

  private void vertex(List<String> cells) {
    int node = graph.declaredNode(cells.getFirst(), lines.number());
    if (cells.size() > 1) {
      graph.details.putLabel(node, cells.get(1));
    }
    if (cells.size() > 3) {
      graph.details.putPosition(node, cells.get(2), cells.get(3));
    }
  }

  private void edge(List<String> cells) {
    long line = lines.number();
    if (cells.size() < 2) {
      throw lines.error("expected two vertices; the file may be cut short");
    }
    boolean hasWeight = cells.size() > 2 && !NO_WEIGHT.matcher(cells.get(2)).matches();
    if (hasWeight && !graph.isWeighted()) {
      graph.leaveUnused("weights");
    }
    int from = graph.declaredNode(cells.get(0), line);
    // Pajek's own default weight is 1.
    graph.edge(from, graph.declaredNode(cells.get(1), line), hasWeight ? cells.get(2) : "1", line);
  }

  /** In a list, a vertex may have a minus sign. */
  private int listed(String cell) {
    return graph.declaredNode(cell.startsWith("-") ? cell.substring(1) : cell, lines.number());
  }

  /**
   * A two-mode matrix has a row for each vertex of one kind, and a column for each of the other.
   */
  private void matrixRow(List<String> cells) {
    if (matrixRow == 0 && cells.size() == nodes) {
      matrixRows = nodes;
    }
    int skipped = matrixRows == nodes ? 0 : firstMode;
    int columns = nodes - skipped;
    if (cells.size() < columns
        || (cells.size() > columns && skipped == 0)
        || ++matrixRow > matrixRows) {
      throw lines.error(
          "expected a matrix of %s rows and %s columns".formatted(matrixRows, columns));
    }
    if (cells.size() > columns) {
      graph.leaveUnused("the matrix past column " + columns);
    }
    for (int column = 0; column < columns; column++) {
      double entry = Numbers.decimal(cells.get(column));
      if (Double.isNaN(entry)) {
        throw lines.error(Cells.quote(cells.get(column)) + " is not a number");
      }
      if (entry != 0) {
        int from = graph.ids.add(matrixRow);
        graph.edge(from, graph.ids.add(skipped + column + 1L), cells.get(column), lines.number());
      }
    }
  }

  private void endMatrix() {
    if (section.equals("*matrix") && matrixRow < matrixRows) {
      throw lines.error(
          "the matrix is cut short after %s of %s rows".formatted(matrixRow, matrixRows));
    }
  }
}
