package gridlock.internal.formats.edges;

import gridlock.graph.GraphFormat;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Preview;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.TextFile;
import gridlock.internal.formats.edges.ColumnNames.Ends;
import gridlock.internal.formats.graph.ReadOptions;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a dense adjacency matrix stands in a table.
 *
 * @param firstLine the line of its first row of entries
 * @param offset how many columns come before the entries
 * @param labels the names of its columns, or none
 * @param rowLabels whether the column before the entries names the rows
 */
record MatrixLayout(long firstLine, int offset, int size, List<String> labels, boolean rowLabels) {
  /** An edge list with more columns than this has a header. */
  private static final int MAX_UNNAMED_COLUMNS = 8;

  /** The layout if the table is a matrix, or the user says so; else null. */
  static @Nullable MatrixLayout of(TextFile file, Preview preview, ReadOptions options) {
    if (options.format() == GraphFormat.MATRIX) {
      return find(preview, options.header());
    }
    if (options.header() != null || !options.columns().isEmpty()) {
      return null;
    }
    MatrixLayout layout = find(preview, null);
    List<Row> rows = preview.from(layout.firstLine).rows();
    Ends ends = new ColumnNames(layout.labels).ends();
    if (layout.size < 3
        || (ends != null && ends.certain())
        || !preview.from(layout.firstLine).mostly(layout::isRowOfNumbers)) {
      return null;
    }
    boolean open = options.format() == GraphFormat.AUTO;
    boolean square = preview.whole() ? rows.size() == layout.size : rows.size() <= layout.size;
    if (square && open && layout.isEvident(rows)) {
      return layout;
    }
    if (square && open && layout.hasZeroDiagonal(rows)) {
      throw file.error(
          layout.firstLine,
          "this may be a matrix or three edges; give --format matrix or --format edges");
    }
    boolean transposed = preview.whole() && rows.size() == 2 && layout.size > 4;
    if (layout.labels.isEmpty() && (transposed || layout.size > MAX_UNNAMED_COLUMNS)) {
      throw file.error(
          layout.firstLine,
          "this has %s columns of numbers, and is %s; write an edge to a row or, if it has that, give --columns FROM,TO"
              .formatted(
                  layout.size,
                  transposed ? "two rows long, as if transposed" : "no square matrix"));
    }
    return null;
  }

  boolean isRowOfNumbers(Row row) {
    return row.size() == offset + size
        && row.cells().stream().skip(offset).allMatch(Numbers::isNumber);
  }

  private static MatrixLayout find(Preview preview, @Nullable Boolean header) {
    List<Row> rows = preview.rows();
    int width = preview.width();
    int top = 0;
    while (top + 1 < rows.size() && isTitle(rows.get(top), width)) {
      top++;
    }
    Row first = rows.get(top);
    Row last = rows.getLast();
    int indent = (int) last.cells().stream().takeWhile(String::isEmpty).count();
    boolean corner = first.size() == width - 1 || first.cell(indent).isEmpty();
    boolean rowLabels = (corner && top + 1 < rows.size()) || !Numbers.isNumber(last.cell(indent));
    int offset = indent + (rowLabels ? 1 : 0);
    int size = width - offset;
    int count = first.size();
    List<String> names = first.cells().subList(Math.clamp(count - size, 0, count), count);
    boolean numbered =
        ColumnNames.countUp(names) && (!preview.whole() || rows.size() - top == size + 1);
    boolean labelled =
        header != null ? header : corner || numbered || !names.stream().allMatch(Numbers::isNumber);
    return labelled && top + 1 < rows.size()
        ? new MatrixLayout(rows.get(top + 1).line(), offset, size, names, rowLabels)
        : new MatrixLayout(first.line(), offset, size, List.of(), rowLabels);
  }

  /** A short row of words, or one that has only the matrix's size. */
  private static boolean isTitle(Row row, int width) {
    return row.size() < width - 1 && (row.size() == 1 || !Numbers.isNumber(row.cell(0)));
  }

  /** Whether the rows are unlike those of an edge list that happens to be square. */
  private boolean isEvident(List<Row> rows) {
    boolean sameLabels =
        rowLabels
            && labels.size() == size
            && IntStream.range(0, rows.size())
                .allMatch(k -> rows.get(k).cell(offset - 1).equalsIgnoreCase(labels.get(k)));
    boolean symmetric = true;
    boolean binary = true;
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < rows.size(); j++) {
        symmetric &= entry(rows, i, j) == entry(rows, j, i);
        binary &= entry(rows, i, j) == 0 || entry(rows, i, j) == 1;
      }
    }
    boolean zeroes = hasZeroDiagonal(rows);
    if (size == 3) {
      return (sameLabels && !ColumnNames.countUp(labels))
          || (zeroes && (symmetric || binary || sameLabels));
    }
    return sameLabels || zeroes || symmetric || binary;
  }

  private boolean hasZeroDiagonal(List<Row> rows) {
    return IntStream.range(0, rows.size()).allMatch(k -> entry(rows, k, k) == 0);
  }

  private double entry(List<Row> rows, int row, int column) {
    return Numbers.decimal(rows.get(row).cell(offset + column));
  }
}
