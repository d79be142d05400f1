package gridlock.internal.formats;

import gridlock.internal.EdgeList;
import gridlock.internal.formats.Rows.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Edge lists: SNAP, KONECT, NetworkX, NumPy, and CSV or TSV from pandas, R or a spreadsheet.
 *
 * <p>The format has no rules to check, so this parser looks hard for signs of a misreading.
 */
final class EdgeListParser {
  private static final Pattern DICTIONARY_WEIGHT =
      Pattern.compile("['\"]weight['\"]\\s*:\\s*([^,}\\s]+)");

  /** The edge count in a SNAP comment, in a KONECT one, or in Gridlock's own. */
  private static final Pattern PROMISE =
      Pattern.compile("(?i)#.*\\bnodes: ?\\d+ edges: ?(\\d{1,15})|% ?(\\d{1,15}) \\d+ \\d+");

  private static final int MAX_UNNAMED_COLUMNS = 8;

  private final TextFile file;
  private final ReadGraph graph;
  private final boolean names;
  private final @Nullable Boolean header;
  private final List<Row> skipped = new ArrayList<>();
  private @Nullable EdgeListLayout layout;
  private long promised;
  private long promiseLine;

  EdgeListParser(TextFile file, ReadGraph graph, boolean names, @Nullable Boolean header) {
    this.file = file;
    this.graph = graph;
    this.names = names;
    this.header = header;
  }

  void parse(Lines lines) throws IOException {
    Rows rows = new Rows(file, lines, this::comment);
    List<Row> preview = rows.preview();
    if (preview.isEmpty()) {
      rows.next();
      throw file.error("has no edges: it is empty, or all comments");
    }
    graph.setDelimiter(rows.delimiter());
    EdgeListLayout shape = EdgeListLayout.of(preview, header);
    layout = shape;
    refuseMatrix(preview, shape);
    Row first = null;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() < shape.firstEdgeLine()) {
        skipped.add(row);
      } else {
        first = first == null ? row : first;
        edge(row, shape);
      }
    }
    int count = graph.edges().size();
    if (count < promised && 2L * count != promised) {
      throw lines.error(
          "the file is cut short: it has %s edges, and line %s promises %s"
              .formatted(count, promiseLine, promised));
    }
    checkSkipped(shape);
    if (first != null && header == null && shape.headerLine() == 0) {
      checkFirst(first, shape);
    }
  }

  private void edge(Row row, EdgeListLayout shape) {
    EdgeColumns columns = shape.columns();
    int cells = row.cells().size();
    if (cells <= Math.max(columns.source(), columns.target())) {
      throw file.error(row.line(), "expected two node ids, not " + row.shown());
    }
    if (shape.headerLine() == 0 ? cells != shape.cells() : cells > shape.cells()) {
      throw file.error(
          row.line(),
          "%s has %s columns where the file has %s; it is cut short, a name needs quotes, or this is no edge list (see --format)"
              .formatted(row.shown(), cells, shape.cells()));
    }
    if (!names && shape.numeric() && !EdgeListLayout.isNumeric(row, columns)) {
      throw file.error(
          row.line(),
          "the ids in this file are whole numbers, but not in %s; if that is an edge, give --format names"
              .formatted(row.shown()));
    }
    if (shape.headerLine() > 0
        && !shape.numeric()
        && row.cells().equals(skipped.getLast().cells())) {
      throw file.error(row.line(), "the header stands here again; keep only the first");
    }
    String weight = null;
    if (graph.isWeighted()) {
      weight = row.cell(columns.weight());
      if (weight.startsWith("{")) {
        Matcher entry = DICTIONARY_WEIGHT.matcher(weight);
        weight = entry.find() ? entry.group(1) : null;
      }
    }
    int from = graph.node(row.cell(columns.source()), row.line());
    graph.edge(from, graph.node(row.cell(columns.target()), row.line()), weight, row.line());
  }

  private void comment(Row row) {
    if (graph.edges().size() == 0) {
      String text = String.join(" ", row.cells()).replaceAll("\\s+", " ");
      Matcher promise = PROMISE.matcher(text);
      if (text.length() < 1000 && promise.matches()) {
        promised = Long.parseLong(promise.group(promise.group(1) == null ? 2 : 1));
        promiseLine = row.line();
      }
      if (text.matches("(?i)# ?directed graph.*|% ?asym\\b.*")) {
        graph.setDirected();
      }
      if (text.matches("% ?bip\\b.*")) {
        throw file.error(
            row.line(),
            "a bipartite KONECT file numbers both sides from 1; give the sides different ids");
      }
    }
    if (layout != null
        && !layout.numeric()
        && row.line() >= layout.firstEdgeLine()
        && row.cells().size() == layout.cells()
        && row.cell(0).matches("[#%]\\w.*")) {
      throw file.error(
          row.line(),
          row.shown()
              + " may be a comment or an edge; quote the name, or put a blank after the mark");
    }
  }

  /** A row above the edges that names nodes of the graph was probably an edge. */
  private void checkSkipped(EdgeListLayout shape) {
    for (Row row : skipped) {
      boolean isHeader = row.line() == shape.headerLine();
      if (isHeader && (shape.namedHeader() || row.cell(0).isEmpty())) {
        continue;
      }
      boolean first = graph.ids.find(row.cell(0)) >= 0;
      boolean second = graph.ids.find(row.cell(1)) >= 0;
      if (shape.numeric() ? first && second : first || second) {
        throw file.error(
            row.line(),
            row.shown()
                + " names nodes but is not laid out as the edges below it; mend it, or start it with #");
      }
    }
    if (skipped.size() > (shape.namedHeader() ? 1 : 0)) {
      Row top = skipped.getFirst();
      graph.note(
          skipped.size() == 1
              ? "line " + top.line() + " read as a heading"
              : "lines " + top.line() + " to " + skipped.getLast().line() + " read as headings");
    }
  }

  /** A first row may be a header in unknown words, or the counts of nodes and edges. */
  private void checkFirst(Row first, EdgeListLayout shape) {
    EdgeList edges = graph.edges();
    boolean recurs = false;
    long largest = graph.ids.largestNumber();
    int fresh = Math.max(edges.end(0), edges.end(1));
    for (int end = 2; end < 2 * edges.size() && !recurs; end++) {
      recurs = edges.end(end) <= fresh;
    }
    long nodes = Numbers.whole(first.cell(0));
    long count = Numbers.whole(first.cell(1));
    boolean counts =
        count == edges.size() - 1
            && count > 2
            && largest == Math.max(nodes, count)
            && Math.abs(graph.ids.size() - 1 - nodes) <= 1;
    boolean heading =
        !shape.numeric() && !recurs && edges.size() > 1 && graph.ids.size() < 2 * edges.size();
    if (counts || heading) {
      throw file.error(
          first.line(),
          first.shown()
              + " may be an edge or "
              + (counts ? "the numbers of nodes and edges" : "a header")
              + "; give --header to skip it, or --no-header to read it as an edge");
    }
  }

  private void refuseMatrix(List<Row> preview, EdgeListLayout shape) {
    List<Row> rows = preview.stream().filter(row -> row.line() >= shape.firstEdgeLine()).toList();
    int offset = shape.columns().source();
    int size = shape.cells() - offset;
    boolean square = size > 2 && rows.size() == size;
    for (int k = 0; square && k < size; k++) {
      square = Numbers.decimal(rows.get(k).cell(offset + k)) == 0;
    }
    boolean wide =
        size > MAX_UNNAMED_COLUMNS
            && !rows.isEmpty()
            && rows.getFirst().cells().stream()
                .skip(offset)
                .noneMatch(cell -> Double.isNaN(Numbers.decimal(cell)));
    if (!shape.namedHeader() && header == null && (square || wide)) {
      throw file.error(
          rows.getFirst().line(),
          "this looks like a matrix, with %s columns; write an edge to a row or, if it has one, give --header or --no-header"
              .formatted(size));
    }
  }
}
