package gridlock.internal.formats.edges;

import gridlock.BadInputException;
import gridlock.internal.EdgeList;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.List;
import java.util.stream.IntStream;

/** Accounts for the rows at the top of an edge list, once the edges below them are known. */
final class TopRows {
  private final ReadGraph graph;
  private final EdgeColumns columns;

  /** Whether all ids are whole numbers. */
  private final boolean numeric;

  TopRows(ReadGraph graph, EdgeColumns columns, boolean numeric) {
    this.graph = graph;
    this.columns = columns;
    this.numeric = numeric;
  }

  /** Checks that no skipped row was an edge, and says what was skipped. */
  void checkSkipped(List<Row> skipped, Headings headings) {
    Row header = headings.header();
    List<Row> titles = skipped.stream().filter(row -> !row.equals(header)).toList();
    titles.stream().filter(this::isCounts).forEach(this::takeCounts);
    titles = titles.stream().filter(row -> !isCounts(row)).toList();
    titles.forEach(this::requireNoEdge);
    if (titles.size() == 1) {
      graph.note("line " + titles.getFirst().line() + " read as a heading");
    } else if (!titles.isEmpty()) {
      graph.note(
          "lines %s to %s read as headings"
              .formatted(titles.getFirst().line(), titles.getLast().line()));
    }
    if (header != null && headings.kind() == Headings.Kind.INFERRED) {
      if (!header.cell(0).isEmpty()) {
        requireNoEdge(header);
      }
      graph.note("line " + header.line() + " read as the header");
    } else if (header != null
        && headings.kind() == Headings.Kind.KNOWN
        && !numeric
        && namesNode(header)) {
      graph.note(
          "line %s read as the header, though it names a node (see --no-header)"
              .formatted(header.line()));
    }
  }

  /**
   * Whether the first row of a table with no header is an edge, judged by all the others. It may
   * also be the counts of nodes and edges, or a header in unknown words.
   */
  boolean isEdge(Row first) {
    String source = first.cell(columns.source());
    String target = first.cell(columns.target());
    boolean recurs = namesNode(first);
    int edges = graph.edges.size();
    boolean counts = isCounts(first) && holdsAllNodes(Numbers.whole(source));
    boolean square = first.size() == 3 && source.equals(target);
    if (counts && square && Numbers.whole(first.cell(2)) == edges) {
      takeCounts(first);
      return false;
    }
    if (counts && first.size() == 2) {
      long count = Numbers.whole(target);
      if (count == edges && count > 2) {
        if (isNode(target)) {
          throw ambiguous(first, "the numbers of nodes and edges");
        }
        takeCounts(first);
        return false;
      }
      if (count > Numbers.whole(source) && edges > 2) {
        graph.note(
            "line %s read as an edge; if it counts nodes and edges, the file does not have that many"
                .formatted(first.line()));
      }
    }
    if (!numeric && !recurs && graph.ids.size() < 2 * edges) {
      throw ambiguous(first, "a header");
    }
    boolean columnNumbers =
        IntStream.range(0, first.size()).allMatch(k -> first.cell(k).equals("" + k));
    if (columnNumbers && !recurs && edges > 1) {
      graph.note(
          "line %s read as an edge, but may be the column numbers that pandas writes (see --header)"
              .formatted(first.line()));
    }
    return true;
  }

  private boolean isCounts(Row row) {
    return numeric && Headings.isCounts(row);
  }

  /** Holds the graph to a line of counts. */
  private void takeCounts(Row row) {
    int edges = graph.edges.size();
    long first = Numbers.whole(row.cell(0));
    long last = Numbers.whole(row.cells().getLast());
    boolean single = row.size() == 1;
    boolean countsEdges = last == edges || (!single && 2 * last == edges);
    if (single ? !countsEdges && !holdsAllNodes(first) : !countsEdges || !holdsAllNodes(first)) {
      throw row.error(
          "%s is neither an edge like those below nor their count (%s nodes, %s edges); the file may be cut short"
              .formatted(row.shown(), graph.ids.size(), edges));
    }
    boolean countsNodes = !single || !countsEdges;
    if (countsNodes) {
      graph.statedNodes = graph.count("nodes", row.cell(0), row.line());
    }
    graph.note(
        "line %s read as the number of %s"
            .formatted(row.line(), !single ? "nodes and edges" : countsNodes ? "nodes" : "edges"));
  }

  private boolean holdsAllNodes(long count) {
    return count >= graph.ids.size()
        && count <= EdgeList.MAX_EDGES
        && (count >= graph.ids.largestNumber() || count == graph.ids.size());
  }

  /** A row above the edges that names nodes of the graph was probably an edge. */
  private void requireNoEdge(Row row) {
    if (numeric ? columns.hasNumericIds(row) : namesNode(row)) {
      throw row.error(
          row.shown()
              + " names nodes but is not laid out as the edges below it; mend it, start it with #, or see --format");
    }
  }

  private boolean namesNode(Row row) {
    return isNode(row.cell(columns.source())) || isNode(row.cell(columns.target()));
  }

  private boolean isNode(String id) {
    return graph.ids.find(id) >= 0;
  }

  private static BadInputException ambiguous(Row row, String other) {
    return row.error(
        "%s may be an edge or %s; give --header to skip it, or --no-header to read it as an edge"
            .formatted(row.shown(), other));
  }
}
