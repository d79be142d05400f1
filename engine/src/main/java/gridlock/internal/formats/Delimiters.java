package gridlock.internal.formats;

import gridlock.internal.formats.Rows.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the delimiter that splits a file's first lines best. */
final class Delimiters {
  /** The start of a long line shows its delimiter as well as the whole. */
  private static final int MAX_LENGTH = 10_000;

  private static final Pattern QUOTED = Pattern.compile("(?<![^\\s,;|])\"[^\"]*+\"(?![^\\s,;|])");
  private static final Pattern ANY = Pattern.compile("[\\s,;|]");
  private static final Pattern WORD = Pattern.compile("\\p{L}{2}");

  private final List<String> lines;
  private final Map<Character, List<Row>> splits = new HashMap<>();

  /** Takes lines that are neither blank nor comments. */
  Delimiters(List<String> lines) {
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
    return new Delimiters(lines.stream().filter(line -> ANY.matcher(line.strip()).find()).toList())
        .best();
  }

  boolean allEndInSemicolons() {
    return lines.stream()
        .skip(lines.size() / 3)
        .allMatch(line -> line.stripTrailing().endsWith(";"));
  }

  /** Whether the candidate splits most rows, and not just the quoted text in them. */
  private boolean splits(char candidate) {
    return most(candidate, row -> row.cells().size() >= 2)
        && lines.stream()
            .skip(lines.size() / 3)
            .anyMatch(line -> QUOTED.matcher(start(line)).replaceAll("").indexOf(candidate) >= 0);
  }

  /** Columns of numbers may be aligned with any mix of tabs and blanks. */
  private boolean isAligned() {
    return most(Cells.BLANKS, Delimiters::startsWithNumbers)
        && rows(Cells.BLANKS).stream()
                .filter(Delimiters::startsWithNumbers)
                .map(row -> row.cells().size())
                .distinct()
                .count()
            == 1
        && !rows('\t').stream().allMatch(Delimiters::startsWithNumbers)
        && rows('\t').stream()
            .noneMatch(row -> row.cells().stream().anyMatch(cell -> WORD.matcher(cell).find()))
        // In a matrix or a table with an index, the header's first cell is empty on purpose.
        && !(lines.getFirst().startsWith("\t") && !lines.getLast().startsWith("\t"));
  }

  private static boolean startsWithNumbers(Row row) {
    return Numbers.isWhole(row.cell(0)) && Numbers.isNumber(row.cell(1));
  }

  /**
   * As in {@code a b 0,5}, {@code (0, 1) (0, 2)} or {@code a b {'x': 1, 'y': 2}}, split at blanks.
   */
  private static boolean commasAreNoDelimiters(Row row) {
    return (row.cells().size() >= 3 || row.cell(1).startsWith("("))
        && row.cells().stream()
            .allMatch(cell -> !cell.contains(",") || cell.matches("[{(].*[})]|\\d+,\\d+"));
  }

  /** Whether most rows pass; the first count for less, since they may be titles. */
  private boolean most(char candidate, Predicate<Row> test) {
    List<Row> rows = rows(candidate);
    List<Row> later = rows.subList(rows.size() / 3, rows.size());
    return 2 * later.stream().filter(test).count() > later.size();
  }

  private List<Row> rows(char candidate) {
    return splits.computeIfAbsent(
        candidate,
        _ ->
            lines.stream()
                .map(line -> new Row(0, split(line, candidate)))
                .filter(row -> !row.cells().isEmpty())
                .toList());
  }

  private static List<String> split(String line, char candidate) {
    List<String> cells = Cells.split(start(line), candidate);
    return cells == null ? Cells.splitOrNone(line, candidate) : cells;
  }

  private static String start(String line) {
    return line.length() > MAX_LENGTH ? line.substring(0, MAX_LENGTH) : line;
  }
}
