package gridlock.internal.formats.edges;

import gridlock.graph.GraphFormat;
import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Preview;
import gridlock.internal.formats.Rows;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.graph.ReadGraph;
import gridlock.internal.formats.graph.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Edge lists: SNAP, KONECT, NetworkX, NumPy, and CSV or TSV from pandas, R or a spreadsheet.
 *
 * <p>The format has no rules to check, so each choice needs a reason: {@link Headings} finds where
 * the edges start, {@link ColumnChooser} their columns, and {@link TopRows} accounts for the rows
 * above them. Every later row is an edge of the same shape, or an error.
 */
public final class EdgeListParser {
  private static final Pattern DICTIONARY_WEIGHT =
      Pattern.compile("['\"]weight['\"]\\s*+:\\s*+([^,}\\s]+)");
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum):?");
  private static final Pattern MARKED_NAME = Pattern.compile("[#%]\\w");

  private final ReadGraph graph;
  private final Headings headings;
  private final EdgeListComments comments;
  private final EdgeColumns columns;
  private final int width;

  /** Comments from this line on stand among the edges. */
  private final long firstEdgeLine;

  /** The fewest and the most cells that a row may have. */
  private final int fewestCells;

  private final int mostCells;

  /** Whether most ids are whole numbers. */
  private final boolean numeric;

  /** Whether all must be. */
  private final boolean onlyNumbers;

  private EdgeListParser(ReadGraph graph, Preview preview) {
    this.graph = graph;
    ReadOptions options = graph.options;
    headings = Headings.of(preview, options);
    Preview edges = preview.from(headings.firstEdgeLine());
    if (edges.rows().isEmpty()) {
      throw graph.file.error("has no edges below its header");
    }
    long firstRow = edges.rows().getFirst().line();
    firstEdgeLine = headings.firstEdgeLine() > 0 ? headings.firstEdgeLine() : firstRow;
    comments = new EdgeListComments(graph, preview, firstRow);
    ColumnChooser chooser = new ColumnChooser(graph, preview, headings);
    width = chooser.width();
    boolean given = !options.columns().isEmpty();
    boolean blanks = preview.delimiter() == Cells.BLANKS;
    if (!given && !comments.isKonect() && headings.header() == null) {
      // Rows of unequal length say more about the file than the choice of columns would.
      edges.rows().forEach(row -> requireCells(row, width, width));
    }
    edges.rows().forEach(row -> requireEnds(row, 2));
    columns = chooser.choose(comments.putEndsFirst());
    // Between blanks, an empty cell or a name with a blank shifts the columns after it.
    boolean mayShift = blanks && Math.max(columns.source(), columns.target()) > 1;
    boolean ragged = (given || comments.isKonect()) && !mayShift;
    boolean named =
        headings.header() != null && (!blanks || headings.kind() != Headings.Kind.COMMENT);
    fewestCells = ragged || (named && !mayShift) ? 0 : width;
    numeric = edges.mostly(columns::hasNumericIds);
    mostCells = ragged && (numeric || !blanks) ? Integer.MAX_VALUE : width;
    onlyNumbers = numeric && options.format() != GraphFormat.NAMES && !graph.exactIds;
  }

  /** Reads a table of edges or, if the format is open and the table is one, a matrix. */
  public static void parse(ReadGraph graph) {
    List<Row> marked = new ArrayList<>();
    Rows rows = new Rows(graph.file, comment -> keepIfMarkedName(comment, marked));
    Preview preview = rows.preview();
    if (preview.rows().isEmpty()) {
      rows.next();
      throw graph.file.error("has no edges: it is empty, or all comments");
    }
    graph.setDelimiter(rows.delimiter());
    MatrixLayout matrix = MatrixLayout.of(graph.file, preview, graph.options);
    if (matrix != null) {
      MatrixParser.parse(rows, matrix, graph);
    } else {
      new EdgeListParser(graph, preview).read(rows, marked);
    }
  }

  private void read(Rows rows, List<Row> marked) {
    Row header = headings.kind() == Headings.Kind.COMMENT ? null : headings.header();
    boolean firstInDoubt =
        header == null && graph.options.header() == null && !comments.putEndsFirst();
    List<Row> skipped = new ArrayList<>();
    Row first = null;
    Row last = null;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      refuseMarkedNames(marked);
      if (row.line() < headings.firstEdgeLine()) {
        skipped.add(row);
        continue;
      }
      check(row, header);
      last = row;
      if (first == null && firstInDoubt) {
        first = row;
      } else {
        edge(row);
      }
    }
    refuseMarkedNames(marked);
    // A spreadsheet's sums of two columns of ids are whole numbers too.
    if (last != null
        && numeric
        && TOTAL.matcher(last.cell(0)).matches()
        && Math.min(columns.source(), columns.target()) > 0) {
      throw last.error(last.shown() + " looks like a row of totals; remove it");
    }
    graph.lookUpNodes();
    TopRows top = new TopRows(graph, columns, onlyNumbers);
    if (first != null && (skipped.stream().anyMatch(Headings::isCounts) || top.isEdge(first))) {
      edge(first);
      graph.lookUpNodes();
    }
    comments.checkCount(graph.edges.size(), rows.lastLine());
    top.checkSkipped(skipped, headings);
  }

  private void check(Row row, @Nullable Row header) {
    requireEnds(row, Math.max(columns.source(), columns.target()) + 1);
    requireCells(row, fewestCells, mostCells);
    if (header != null && row.cells().equals(header.cells()) && !numeric && !graph.exactIds) {
      throw row.error("the header stands here again; keep only the first");
    }
    if (onlyNumbers && !columns.hasNumericIds(row)) {
      throw row.error(
          "the ids in this file are whole numbers, but not in %s; if that is an edge, give --format names"
              .formatted(row.shown()));
    }
  }

  private void requireEnds(Row row, int cells) {
    if (row.size() < cells) {
      throw row.error("expected two node ids, not " + row.shown());
    }
  }

  private void requireCells(Row row, int fewest, int most) {
    if (row.size() < fewest || row.size() > most) {
      throw row.error(
          "%s has %s columns where the file has %s; it is cut short, a name needs quotes, or this is no plain edge list (see --format adjlist and --columns)"
              .formatted(row.shown(), row.size(), width));
    }
  }

  private void edge(Row row) {
    String weight = graph.isWeighted() ? weight(row) : null;
    int from = node(row, columns.source());
    graph.edge(from, node(row, columns.target()), weight, row.line());
  }

  private @Nullable String weight(Row row) {
    String cell = row.cell(columns.weight());
    if (cell.startsWith("{")) {
      Matcher entry = DICTIONARY_WEIGHT.matcher(cell);
      return entry.find() ? entry.group(1) : null;
    }
    return cell;
  }

  private int node(Row row, int column) {
    String id = row.cell(column);
    if (graph.exactIds) {
      try {
        id = ExactNames.unescape(id);
      } catch (IllegalArgumentException e) {
        throw row.error("a % in " + Cells.quote(id) + " starts no escape; write %25");
      }
    }
    return graph.nodeForLater(id, row.line());
  }

  /** A name such as #tag makes its edge look like a comment. */
  private static void keepIfMarkedName(Row comment, List<Row> marked) {
    if (marked.size() < 1000 && MARKED_NAME.matcher(comment.cell(0)).lookingAt()) {
      marked.add(comment);
    }
  }

  private void refuseMarkedNames(List<Row> marked) {
    if (marked.isEmpty()) {
      return;
    }
    for (Row row : marked) {
      if (!numeric && row.line() >= firstEdgeLine && row.size() == width) {
        throw row.error(
            row.shown()
                + " may be a comment or an edge; quote the name, or put a blank after the mark");
      }
    }
    marked.clear();
  }
}
