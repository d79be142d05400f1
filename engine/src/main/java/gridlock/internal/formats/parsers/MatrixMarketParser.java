package gridlock.internal.formats.parsers;

import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Matrix Market, sparse or dense: each entry of a square matrix that is not 0 is an edge. */
final class MatrixMarketParser {
  private final Lines lines;
  private final ReadGraph graph;
  private List<String> banner = List.of();

  MatrixMarketParser(ReadGraph graph) {
    this.graph = graph;
    lines = graph.file.open();
  }

  void parse() {
    List<String> commented = List.of();
    String line = lines.nextContent("#");
    for (; line != null && line.startsWith("%"); line = lines.nextContent("#")) {
      List<String> words = Cells.words(line.replaceFirst("^%+", "").toLowerCase(Locale.ROOT));
      banner = banner.isEmpty() && words.contains("matrixmarket") ? words : banner;
      commented = words;
    }
    if (graph.isWeighted() && (banner.contains("complex") || banner.contains("skew-symmetric"))) {
      throw lines.error("a complex or skew-symmetric matrix has no weights above 0 for --weighted");
    }
    graph.directed = banner.contains("general");
    List<String> size = Cells.words(line);
    if (banner.contains("array")) {
      array(declare(size, 2));
    } else if (isSize(commented) && (!isSize(size) || size.getFirst().equals("1"))) {
      // Some collections make the size a comment, so that the rest is a plain edge list.
      graph.note("the size is taken from a comment");
      declare(commented, 3);
      coordinates(graph.count("entries", commented.get(2), lines.number()), line);
    } else {
      declare(size, 3);
      coordinates(graph.count("entries", size.get(2), lines.number()), lines.nextContent("%#"));
    }
  }

  private int declare(List<String> size, int numbers) {
    if (size.size() != numbers) {
      String others = numbers == 2 ? " and columns" : ", columns and entries";
      throw lines.error("expected the numbers of rows" + others);
    }
    int nodes = graph.declareNodes(size.get(0), lines.number());
    if (nodes != Numbers.whole(size.get(1))) {
      throw lines.error(
          "the matrix is %s by %s, and a network's is square"
              .formatted(nodes, Cells.shorten(size.get(1))));
    }
    return nodes;
  }

  private void coordinates(int entries, @Nullable String first) {
    int zeroes = 0;
    int columns = Math.max(2, Cells.words(first).size());
    String line = first;
    for (int entry = 0; entry < entries; entry++, line = lines.nextContent("%#")) {
      List<String> cells = entry(line, columns, entry, entries);
      int from = graph.declaredNode(cells.get(0), lines.number());
      int to = graph.declaredNode(cells.get(1), lines.number());
      if (columns > 2 && isZero(cells.subList(2, columns))) {
        zeroes++;
      } else {
        graph.edge(from, to, columns > 2 ? number(cells.get(2)) : null, lines.number());
      }
    }
    finish(line, entries, columns > 2);
    if (zeroes > 0) {
      graph.note("entries of value 0 (" + zeroes + ") are no edges");
    }
  }

  /** Column after column; of a matrix with a symmetry, only the lower triangle. */
  private void array(int nodes) {
    boolean whole = banner.contains("general");
    int belowDiagonal = banner.contains("skew-symmetric") ? 1 : 0;
    long entries = whole ? (long) nodes * nodes : nodes * (nodes + 1L - 2L * belowDiagonal) / 2;
    int parts = banner.contains("complex") ? 2 : 1;
    long entry = 0;
    for (int column = 1; column <= nodes; column++) {
      for (int row = whole ? 1 : column + belowDiagonal; row <= nodes; row++) {
        List<String> cells = entry(lines.nextContent("%#"), parts, entry++, entries);
        String value = number(cells.getFirst());
        if (!Numbers.isNumber(value)) {
          throw lines.error(Cells.quote(cells.getFirst()) + " is not a number");
        }
        if (!isZero(cells)) {
          graph.edge(graph.ids.add(row), graph.ids.add(column), value, lines.number());
        }
      }
    }
    finish(lines.nextContent("%#"), entries, true);
  }

  private List<String> entry(@Nullable String line, int columns, long entry, long entries) {
    if (line == null) {
      throw lines.error("the file is cut short after %s of %s entries".formatted(entry, entries));
    }
    List<String> cells = Cells.words(line);
    if (cells.size() != columns) {
      throw lines.error("expected " + columns + " numbers, not " + Cells.quote(line));
    }
    return cells;
  }

  private void finish(@Nullable String nextLine, long entries, boolean hasValues) {
    if (nextLine != null) {
      throw lines.error("more entries than the " + entries + " that the file declares");
    }
    if (hasValues && !graph.isWeighted()) {
      graph.leaveUnused("weights");
    }
  }

  private static boolean isSize(List<String> cells) {
    return cells.size() == 3
        && cells.get(0).equals(cells.get(1))
        && cells.stream().allMatch(Numbers::isWhole);
  }

  private static boolean isZero(List<String> parts) {
    for (String part : parts) {
      if (Numbers.decimal(number(part)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Fortran writes an exponent with a D. */
  private static String number(String cell) {
    return cell.replace('D', 'E');
  }
}
