package gridlock.internal.formats;

import gridlock.internal.formats.Rows.Row;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The shape of an edge list, judged from its first rows.
 *
 * @param firstEdgeLine rows before this line are titles and the header
 * @param headerLine the header's line, or 0
 * @param namedHeader whether the header names its columns in known words
 * @param cells how many cells a row has
 * @param numeric whether the ids are numbers
 */
record EdgeListLayout(
    EdgeColumns columns,
    long firstEdgeLine,
    long headerLine,
    boolean namedHeader,
    int cells,
    boolean numeric) {

  private static final int MAX_TITLE_ROWS = 30;

  /** Judges a preview that is not empty; {@code header} is the user's word, if any. */
  static EdgeListLayout of(List<Row> rows, @Nullable Boolean header) {
    int cells = usualCells(rows);
    if (header != null && !header) {
      return below(rows, -1, EdgeColumns.PLAIN, false, cells);
    }
    int reach = Math.min(MAX_TITLE_ROWS, rows.size());
    for (int k = 0; k < reach && !isNumeric(rows.get(k), EdgeColumns.PLAIN); k++) {
      EdgeColumns named = EdgeColumns.named(rows.get(k));
      if (named != null) {
        return below(rows, k, named, true, cells);
      }
    }
    if (header != null) {
      int k = 0;
      while (k + 1 < reach && rows.get(k).cells().size() < Math.min(2, cells)) {
        k++;
      }
      return below(rows, k, EdgeColumns.under(rows.get(k)), true, cells);
    }
    boolean numeric = mostlyNumeric(rows.subList(rows.size() / 2, rows.size()), EdgeColumns.PLAIN);
    int first = 0;
    while (first + 1 < reach && isPreamble(rows.get(first), cells, numeric)) {
      first++;
    }
    if (first > 0 && rows.get(first - 1).cells().size() == cells) {
      return below(rows, first - 1, EdgeColumns.under(rows.get(first - 1)), false, cells);
    }
    boolean numbers = mostlyNumeric(rows.subList(first, rows.size()), EdgeColumns.PLAIN);
    return new EdgeListLayout(EdgeColumns.PLAIN, rows.get(first).line(), 0, false, cells, numbers);
  }

  static boolean isNumeric(Row row, EdgeColumns columns) {
    return isWhole(row.cell(columns.source())) && isWhole(row.cell(columns.target()));
  }

  private static boolean isPreamble(Row row, int cells, boolean numeric) {
    if (row.cells().size() == cells) {
      return (row.cell(0).isEmpty() && cells > 2)
          || (numeric && !isWhole(row.cell(0)) && !isWhole(row.cell(1)));
    }
    return (!isNumeric(row, EdgeColumns.PLAIN) && !isWhole(row.cell(0)))
        || (row.cells().size() > 2 && !isWhole(row.cell(1)));
  }

  private static EdgeListLayout below(
      List<Row> rows, int header, EdgeColumns named, boolean known, int cells) {
    List<Row> edges = rows.subList(header + 1, rows.size());
    if (header < 0) {
      return new EdgeListLayout(named, 0, 0, false, cells, mostlyNumeric(edges, named));
    }
    Row names = rows.get(header);
    int width = names.cells().size();
    boolean rowNames = !edges.isEmpty() && usualCells(edges) == width + 1 && countsUp(edges);
    EdgeColumns columns = rowNames ? named.shifted() : named;
    int most = rowNames ? width + 1 : width;
    return new EdgeListLayout(
        columns, names.line() + 1, names.line(), known, most, mostlyNumeric(edges, columns));
  }

  private static boolean countsUp(List<Row> rows) {
    for (int k = 0; k < rows.size(); k++) {
      if (Numbers.whole(rows.get(k).cell(0)) != k + 1) {
        return false;
      }
    }
    return true;
  }

  /** The commonest number of cells; in a tie, that of the last row. */
  private static int usualCells(List<Row> rows) {
    Map<Integer, Long> counts =
        rows.stream()
            .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()));
    int usual = rows.getLast().cells().size();
    for (Row row : rows) {
      if (counts.getOrDefault(row.cells().size(), 0L) > counts.getOrDefault(usual, 0L)) {
        usual = row.cells().size();
      }
    }
    return usual;
  }

  private static boolean mostlyNumeric(List<Row> rows, EdgeColumns columns) {
    return 3 * rows.stream().filter(row -> isNumeric(row, columns)).count() >= 2L * rows.size();
  }

  private static boolean isWhole(String cell) {
    return Numbers.whole(cell) != Numbers.NOT_WHOLE;
  }
}
