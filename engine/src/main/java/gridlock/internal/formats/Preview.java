package gridlock.internal.formats;

import gridlock.internal.formats.Rows.Line;
import gridlock.internal.formats.Rows.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A table's first rows, from which its layout is judged.
 *
 * @param whole whether the file has no more rows
 */
public record Preview(List<Row> rows, List<Line> comments, char delimiter, boolean whole) {
  /** Without the rows above that line. */
  public Preview from(long line) {
    return new Preview(
        rows.stream().filter(row -> row.line() >= line).toList(), comments, delimiter, whole);
  }

  /** The commonest number of cells; in a tie, that of the last row. */
  public int width() {
    Map<Integer, Integer> counts = new HashMap<>();
    rows.forEach(row -> counts.merge(row.size(), 1, Integer::sum));
    int usual = rows.getLast().size();
    for (Row row : rows) {
      if (counts.getOrDefault(row.size(), 0) > counts.getOrDefault(usual, 0)) {
        usual = row.size();
      }
    }
    return usual;
  }

  /** Whether two thirds of the rows pass. */
  public boolean mostly(Predicate<Row> test) {
    return 3 * rows.stream().filter(test).count() >= 2L * rows.size();
  }

  public boolean isNumeric(int column) {
    return mostly(row -> Numbers.isNumber(row.cell(column)));
  }

  public boolean isFilled(int column) {
    return rows.stream().anyMatch(row -> !row.cell(column).isEmpty());
  }

  /** The first rows, as lines to end a message with. */
  public String shown() {
    return rows.stream()
        .limit(4)
        .map(row -> "\n  line " + row.line() + ": " + row.shown(" | "))
        .collect(Collectors.joining());
  }
}
