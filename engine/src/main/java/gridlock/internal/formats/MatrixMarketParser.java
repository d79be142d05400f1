package gridlock.internal.formats;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Matrix Market's coordinate form: an entry of a square matrix is an edge. */
final class MatrixMarketParser {
  private MatrixMarketParser() {}

  static void parse(Lines lines, ReadGraph graph) throws IOException {
    String line = lines.nextContent("#");
    if (line != null && line.startsWith("%")) {
      String banner = line.toLowerCase(Locale.ROOT);
      if (banner.contains(" array") || (banner.contains(" complex") && graph.isWeighted())) {
        throw lines.error("only sparse (coordinate) matrices of real numbers are read");
      }
      if (banner.contains(" general")) {
        graph.setDirected();
      }
      line = lines.nextContent("%#");
    }
    List<String> size = Cells.splitOrNone(line == null ? "" : line, Cells.BLANKS);
    if (size.size() != 3) {
      throw lines.error("expected the numbers of rows, columns and entries");
    }
    if (graph.declareNodes(size.get(0), lines.number()) != Numbers.whole(size.get(1))) {
      throw lines.error(
          "the matrix is %s by %s, and a network's is square".formatted(size.get(0), size.get(1)));
    }
    int entries = graph.count("entries", size.get(2), lines.number());
    int zeroes = 0;
    int columns = 0;
    for (int entry = 0; entry < entries; entry++) {
      line = lines.nextContent("%#");
      if (line == null) {
        throw lines.error("the file is cut short after %s of %s entries".formatted(entry, entries));
      }
      List<String> cells = Cells.splitOrNone(line, Cells.BLANKS);
      columns = entry == 0 ? Math.max(2, cells.size()) : columns;
      if (cells.size() != columns) {
        throw lines.error("expected " + columns + " numbers, not " + Cells.quote(line));
      }
      int from = graph.declaredNode(cells.get(0), lines.number());
      int to = graph.declaredNode(cells.get(1), lines.number());
      if (columns == 3 && Numbers.decimal(cells.get(2)) == 0) {
        zeroes++;
      } else {
        graph.edge(from, to, columns > 2 ? cells.get(2) : null, lines.number());
      }
    }
    if (lines.nextContent("%#") != null) {
      throw lines.error("more entries than the " + entries + " that the file declares");
    }
    if (zeroes > 0) {
      graph.note("entries of value 0 (" + zeroes + ") are no edges");
    }
  }
}
