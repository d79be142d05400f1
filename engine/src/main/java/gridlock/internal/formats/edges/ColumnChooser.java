package gridlock.internal.formats.edges;

import gridlock.BadInputException;
import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Preview;
import gridlock.internal.formats.Rows;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.edges.ColumnNames.Ends;
import gridlock.internal.formats.edges.EndEvidence.Pair;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses an edge list's columns by the user's word, the header, the format or the data, in that
 * order. Where none of them decides, it refuses the file.
 */
final class ColumnChooser {
  /** Columns past these are used only if they are named. */
  private static final int MAX_COLUMNS = 256;

  private final ReadGraph graph;
  private final Preview preview;
  private final Preview edges;
  private final Headings headings;
  private final List<Integer> filled;
  private final ColumnNames names;
  private final int width;

  ColumnChooser(ReadGraph graph, Preview preview, Headings headings) {
    this.graph = graph;
    this.preview = preview;
    this.headings = headings;
    edges = preview.from(headings.firstEdgeLine());
    ColumnNames header = headings.names();
    names = hasRowNames(header) ? header.shifted() : header;
    width = names.size() > 0 ? names.size() : edges.width();
    filled = filledBelow(width).boxed().toList();
  }

  /** The most cells that a row may have. */
  int width() {
    return width;
  }

  /**
   * Chooses the columns, and records the choice in the graph.
   *
   * @param endsFirst whether the file is in a format that has the ends first
   */
  EdgeColumns choose(boolean endsFirst) {
    int widest = edges.rows().stream().mapToInt(Row::size).reduce(width, Math::max);
    EdgeColumns chosen = EdgeColumns.given(graph, names, widest).orElseGet(() -> ends(endsFirst));
    if (graph.isWeighted() && chosen.weight() < 0) {
      chosen = chosen.withWeight(weight(chosen));
    }
    chosen.report(graph, names, filledBelow(widest));
    return chosen;
  }

  private IntStream filledBelow(int column) {
    return IntStream.range(0, Math.min(column, MAX_COLUMNS)).filter(edges::isFilled);
  }

  private EdgeColumns ends(boolean endsFirst) {
    Ends named = names.ends();
    boolean inComment = headings.kind() == Headings.Kind.COMMENT;
    if (named != null && named.certain() && !inComment) {
      return new EdgeColumns(named.source(), named.target());
    }
    if (filled.size() <= 2) {
      return filled.size() == 2
          ? new EdgeColumns(filled.get(0), filled.get(1))
          : new EdgeColumns(0, 1);
    }
    if (named == null && endsFirst) {
      return new EdgeColumns(0, 1);
    }
    List<Integer> unexplained = filled.stream().filter(column -> !isNamedAsNoEnd(column)).toList();
    List<Integer> candidates = unexplained.stream().filter(column -> !isQuantity(column)).toList();
    if (named != null && candidates.containsAll(List.of(named.source(), named.target()))) {
      // Words such as start and end, or those of a comment, may mean something else.
      boolean leading = candidates.indexOf(Math.max(named.source(), named.target())) == 1;
      if (leading || evidence(candidates).isBest(named.source(), named.target())) {
        return new EdgeColumns(named.source(), named.target());
      }
      throw undecided();
    }
    if (candidates.size() < 2) {
      // Ids such as 1.1 look like quantities, and a tree's id,parent like a row's id.
      if (unexplained.contains(filled.get(1))
          && evidence(filled.subList(0, 2)).areShared(filled.get(0), filled.get(1))) {
        return new EdgeColumns(filled.get(0), filled.get(1));
      }
      throw undecided();
    }
    List<Integer> leading = unexplained.subList(0, 2);
    if (candidates.equals(leading)) {
      return new EdgeColumns(leading.get(0), leading.get(1));
    }
    return byEvidence(leading, candidates);
  }

  private EdgeColumns byEvidence(List<Integer> leading, List<Integer> candidates) {
    EndEvidence evidence = evidence(candidates);
    if (candidates.containsAll(leading)) {
      Pair pair = evidence.pair(leading.get(0), leading.get(1));
      if (evidence.supports(pair)) {
        if (evidence.isContested(pair)) {
          graph.note("other columns could be the ends too (see --columns)");
        }
        return new EdgeColumns(pair.first(), pair.second());
      }
    }
    Pair left = evidence.byElimination();
    if (left == null) {
      throw undecided();
    }
    return new EdgeColumns(left.first(), left.second());
  }

  /** Reads the whole file, since the start of a sorted one has few of its nodes. */
  private EndEvidence evidence(List<Integer> columns) {
    if (columns.size() > ColumnValues.MAX_COLUMNS) {
      throw undecided();
    }
    ColumnValues values = new ColumnValues(columns);
    Rows rows = new Rows(graph.file, _ -> {});
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() >= headings.firstEdgeLine()) {
        values.add(row);
      }
    }
    return new EndEvidence(edges, columns, values);
  }

  private int weight(EdgeColumns ends) {
    if (names.weight() >= 0 && names.weight() != ends.source() && names.weight() != ends.target()) {
      return names.weight();
    }
    int next = Math.max(ends.source(), ends.target()) + 1;
    List<Integer> numbers =
        filled.stream()
            .filter(column -> column != ends.source() && column != ends.target())
            .filter(column -> names.mayBeWeight(column) && !names.isRowId(column))
            .filter(edges::isNumeric)
            // Before the ends, whole numbers are more likely ids than weights.
            .filter(column -> column >= next || isQuantity(column) || names.isAttribute(column))
            .toList();
    if (numbers.size() == 1) {
      return numbers.getFirst();
    }
    if (numbers.contains(next)) {
      graph.note("other columns could be the weight too (see --columns)");
      return next;
    }
    if (numbers.isEmpty() && names.mayBeWeight(next)) {
      return next;
    }
    throw graph.file.error(
        "does not say which column is the weight; give --columns %s,%s,WEIGHT by name, or by number from 1. It starts:%s"
            .formatted(names.shown(ends.source()), names.shown(ends.target()), preview.shown()));
  }

  private boolean isNamedAsNoEnd(int column) {
    // R's read.csv calls a nameless index X.
    boolean id = names.isRowId(column) || (column == 0 && names.shown(0).equals("X"));
    // In a table of nodes, x and y are coordinates.
    boolean coordinate =
        names.shown(0).matches("(?i)id|node") && names.shown(column).matches("(?i)[xyz]");
    return names.isAttribute(column) || coordinate || (id && isUnique(column));
  }

  /** Whether the column has fractions, gaps or NetworkX's dictionaries, as no ids do. */
  private boolean isQuantity(int column) {
    int rows = edges.rows().size();
    long unlikeIds = edges.rows().stream().filter(row -> isUnlikeAnId(row.cell(column))).count();
    if (filled.indexOf(column) < 2) {
      return 3 * unlikeIds > rows;
    }
    // After ids such as 1 and 2, a number written 3.0 is of another kind.
    return unlikeIds > rows / 50
        || edges.mostly(
            row ->
                hasPoint(row.cell(column))
                    && Numbers.isNumber(row.cell(column))
                    && !hasPoint(row.cell(filled.get(0)))
                    && !hasPoint(row.cell(filled.get(1))));
  }

  private static boolean isUnlikeAnId(String cell) {
    return cell.isEmpty()
        || cell.startsWith("{")
        || (hasPoint(cell) && Numbers.isNumber(cell) && !Numbers.isWhole(cell));
  }

  private static boolean hasPoint(String cell) {
    return cell.contains(".") || cell.contains(",") || cell.contains("e-") || cell.contains("E-");
  }

  /** R and pandas start each row with its name, and may leave that column out of the header. */
  private boolean hasRowNames(ColumnNames header) {
    if (header.size() < 2 || edges.width() != header.size() + 1 || !isUnique(0)) {
      return false;
    }
    // A ring or a tree with a nameless weight has a unique first column too.
    ColumnValues values = new ColumnValues(List.of(0, 1, 2));
    edges.rows().forEach(values::add);
    EndEvidence evidence = new EndEvidence(edges, List.of(0, 1, 2), values);
    Ends ends = header.ends();
    boolean ring =
        values.isUnique(1) && evidence.pair(0, 1).score() > 3 * evidence.pair(1, 2).score();
    boolean fractions = edges.isNumeric(2) && !edges.mostly(row -> Numbers.isWhole(row.cell(2)));
    return (ends != null && Math.max(ends.source(), ends.target()) > 1) || !(ring || fractions);
  }

  private boolean isUnique(int column) {
    return edges.rows().stream().map(row -> row.cell(column)).distinct().count()
        == edges.rows().size();
  }

  private BadInputException undecided() {
    return graph.file.error(
        "has %s columns, and neither a header nor the data shows which two are the ends; give --columns FROM,TO by name, or by number from 1%s. It starts:%s"
            .formatted(
                filled.size(),
                preview.delimiter() == Cells.BLANKS ? ", or quote names that have blanks" : "",
                preview.shown()));
  }
}
