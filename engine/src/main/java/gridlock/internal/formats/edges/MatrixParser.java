package gridlock.internal.formats.edges;

import gridlock.graph.GraphFormat;
import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Rows;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.List;

/** A dense adjacency matrix, with or without names for its rows and columns. */
final class MatrixParser {
  private MatrixParser() {}

  static void parse(Rows rows, MatrixLayout layout, ReadGraph graph) {
    graph.format = GraphFormat.MATRIX;
    int size = layout.size();
    String[] rowNames = new String[size];
    int count = 0;
    long line = layout.firstLine();
    int above = 0;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      line = row.line();
      if (line < layout.firstLine()) {
        above++;
        continue;
      }
      if (count == size || !layout.isRowOfNumbers(row)) {
        throw row.error(
            "expected a matrix of %s rows and columns, not %s".formatted(size, row.shown()));
      }
      rowNames[count] = layout.rowLabels() ? row.cell(layout.offset() - 1) : "";
      // Until the rows' names are known, an end is its row's or column's place.
      for (int column = 0; column < size; column++) {
        String entry = row.cell(layout.offset() + column);
        if (Numbers.decimal(entry) != 0) {
          graph.edge(count, column, entry, line);
        }
      }
      count++;
    }
    if (count < size) {
      throw graph.file.error(
          line, "the matrix is cut short after %s of %s rows".formatted(count, size));
    }
    if (above > (layout.labels().isEmpty() ? 0 : 1)) {
      graph.note("the lines above the matrix read as headings");
    }
    name(layout, List.of(rowNames), graph);
  }

  /** Adds the nodes in the order of the rows, so that each one's number is its place. */
  private static void name(MatrixLayout layout, List<String> rows, ReadGraph graph) {
    List<String> names = layout.rowLabels() ? rows : layout.labels();
    for (int place = 0; place < layout.size(); place++) {
      String name = place < names.size() ? names.get(place) : Integer.toString(place);
      if (graph.node(name, layout.firstLine()) != place) {
        throw graph.file.error(
            layout.firstLine(), "two rows of the matrix are named " + Cells.quote(name));
      }
    }
    for (int place = 0; place < layout.labels().size(); place++) {
      String label = layout.labels().get(place);
      int row = graph.ids.find(label);
      // R names a column V1 or X1, and puts a point for a blank in a name.
      if (row != place
          && (row >= 0
              || !(label.matches("[VX]\\d+")
                  || letters(label).equalsIgnoreCase(letters(names.get(place)))))) {
        throw graph.file.error(
            layout.firstLine(),
            "column %s of the matrix is %s, but that row is %s; both must name the same nodes in the same order"
                .formatted(place + 1, Cells.quote(label), Cells.quote(names.get(place))));
      }
    }
    if (names.isEmpty()) {
      graph.note("rows numbered from 0");
    }
  }

  private static String letters(String name) {
    return name.replaceAll("[^\\p{L}\\d]", "");
  }
}
