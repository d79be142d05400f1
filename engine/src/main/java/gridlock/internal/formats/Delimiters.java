package gridlock.internal.formats;

import gridlock.internal.formats.Rows.Line;
import gridlock.internal.formats.Rows.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the delimiter that splits a file's first lines best. */
final class Delimiters {
  /** The start of a long line shows its delimiter as well as the whole. */
  private static final int MAX_LENGTH = 10_000;

  private static final Pattern QUOTED = Pattern.compile("(?<![^\\s,;|])\"[^\"]*+\"(?![^\\s,;|])");
  private static final Pattern ANY = Pattern.compile("[\\s,;|]");
  private static final Pattern WORD = Pattern.compile("\\p{L}{2}");

  private final List<Line> lines;
  private final Map<Character, List<Row>> splits = new HashMap<>();

  /** Takes lines that are neither blank nor comments. */
  Delimiters(List<Line> lines) {
    this.lines = lines;
  }

  char best() {
    if (splits('\t')) {
      return isAligned() ? Cells.BLANKS : '\t';
    }
    for (char candidate : new char[] {';', '|'}) {
      if (splits(candidate)) {
        return candidate;
      }
    }
    if (most(',', Delimiters::startsWithNumbers)) {
      return ',';
    }
    boolean blanks =
        !splits(',')
            || most(Cells.BLANKS, Delimiters::startsWithNumbers)
            || most(Cells.BLANKS, Delimiters::commasAreNoDelimiters);
    return blanks ? Cells.BLANKS : ',';
  }

  /** As {@link #best}, judged by the lines that have any delimiter. */
  char bestForLists() {
    Predicate<Line> delimited = line -> ANY.matcher(line.text().strip()).find();
    return new Delimiters(lines.stream().filter(delimited).toList()).best();
  }

  boolean allEndInSemicolons() {
    return later(lines).allMatch(line -> line.text().stripTrailing().endsWith(";"));
  }

  /** Whether the candidate splits most rows, and not just the quoted text in them. */
  private boolean splits(char candidate) {
    return most(candidate, row -> row.size() >= 2)
        && later(lines)
            .anyMatch(line -> QUOTED.matcher(start(line)).replaceAll("").indexOf(candidate) >= 0);
  }

  /** Columns of numbers may be aligned with any mix of tabs and blanks. */
  private boolean isAligned() {
    Stream<Row> numeric = rows(Cells.BLANKS).stream().filter(Delimiters::startsWithNumbers);
    return most(Cells.BLANKS, Delimiters::startsWithNumbers)
        && numeric.map(Row::size).distinct().count() == 1
        && !rows('\t').stream().allMatch(Delimiters::startsWithNumbers)
        && rows('\t').stream()
            .noneMatch(row -> row.cells().stream().anyMatch(cell -> WORD.matcher(cell).find()))
        // In a matrix or a table with an index, the header's first cell is empty on purpose.
        && !(lines.getFirst().text().startsWith("\t") && !lines.getLast().text().startsWith("\t"));
  }

  private static boolean startsWithNumbers(Row row) {
    return Numbers.isWhole(row.cell(0)) && Numbers.isNumber(row.cell(1));
  }

  /**
   * As in {@code a b 0,5}, {@code (0, 1) (0, 2)} or {@code a b {'x': 1, 'y': 2}}, split at blanks.
   */
  private static boolean commasAreNoDelimiters(Row row) {
    return (row.size() >= 3 || row.cell(1).startsWith("("))
        && row.cells().stream()
            .allMatch(cell -> !cell.contains(",") || cell.matches("[{(].*[})]|\\d+,\\d+"));
  }

  private boolean most(char candidate, Predicate<Row> test) {
    return 2 * later(rows(candidate)).filter(test).count() > later(rows(candidate)).count();
  }

  /** All but the first third, which may be titles. */
  private static <T> Stream<T> later(List<T> rows) {
    return rows.stream().skip(rows.size() / 3);
  }

  private List<Row> rows(char candidate) {
    Stream<Row> rows = lines.stream().map(line -> split(line, candidate));
    return splits.computeIfAbsent(candidate, _ -> rows.filter(row -> row.size() > 0).toList());
  }

  private static Row split(Line line, char candidate) {
    List<String> cells = Cells.split(start(line), candidate);
    return new Row(line, cells == null ? Cells.splitOrNone(line.text(), candidate) : cells);
  }

  private static String start(Line line) {
    return line.text().substring(0, Math.min(line.text().length(), MAX_LENGTH));
  }
}
