package gridlock.internal.formats;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited file, without its comments and empty rows. */
public final class Rows {
  /** One row, and the line on which it starts. */
  public record Row(long line, List<String> cells) {
    /** The cell, or empty text past the row's end. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    public String shown() {
      return Cells.quote(String.join(" ", cells));
    }
  }

  private record Line(long number, String text) {}

  /** It would pass for a comment. */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A\\b|NAME\\?|(DIV/0|REF|VALUE|NUM|NULL)!)");

  private static final int LOOK_AHEAD = 500;
  private static final int MAX_LINES_IN_A_ROW = 100;

  private final TextFile file;
  private final Lines lines;
  private final Consumer<Row> comments;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private char delimiter;

  /** Reads ahead to find the delimiter; each comment goes to {@code comments} in its turn. */
  public Rows(TextFile file, Lines lines, Consumer<Row> comments) throws IOException {
    this.file = file;
    this.lines = lines;
    this.comments = comments;
    for (int content = 0; content < LOOK_AHEAD && ahead.size() < 100 * LOOK_AHEAD; ) {
      String text = lines.next();
      if (text == null) {
        break;
      }
      if (ahead.isEmpty() && text.strip().matches("\"?sep=.\"?")) {
        delimiter = text.charAt(text.indexOf('=') + 1);
      } else {
        ahead.add(new Line(lines.number(), text));
        content += text.isBlank() || isComment(text) ? 0 : 1 + text.length() / 10_000;
      }
    }
    if (delimiter == 0) {
      delimiter = sniff();
    }
  }

  public char delimiter() {
    return delimiter;
  }

  /** The first rows, which {@link #next} will give again. */
  public List<Row> preview() {
    return preview(delimiter);
  }

  public @Nullable Row next() throws IOException {
    for (Line line = nextLine(); line != null; line = nextLine()) {
      if (isComment(line.text())) {
        if (SPREADSHEET_ERROR.matcher(line.text()).lookingAt()) {
          throw file.error(
              line.number(),
              Cells.quote(line.text()) + " starts with a spreadsheet's error, not a value");
        }
        comments.accept(new Row(line.number(), Cells.splitOrNone(line.text(), delimiter)));
        continue;
      }
      String text = line.text();
      List<String> cells = Cells.split(text, delimiter);
      for (int joined = 1; cells == null; joined++) {
        Line more = nextLine();
        if (more == null || joined == MAX_LINES_IN_A_ROW || text.length() > Lines.MAX_LINE) {
          throw file.error(line.number(), "a quote opens here and never closes");
        }
        text += "\n" + more.text();
        cells = Cells.split(text, delimiter);
      }
      if (!cells.isEmpty()) {
        return new Row(line.number(), cells);
      }
    }
    return null;
  }

  private @Nullable Line nextLine() throws IOException {
    if (!ahead.isEmpty()) {
      return ahead.remove();
    }
    String text = lines.next();
    return text == null ? null : new Line(lines.number(), text);
  }

  private static boolean isComment(String text) {
    String start = text.stripLeading();
    return start.startsWith("#") || start.startsWith("%") || start.startsWith("//");
  }

  private List<Row> preview(char candidate) {
    return ahead.stream()
        .filter(line -> !isComment(line.text()))
        .map(line -> new Row(line.number(), Cells.splitOrNone(line.text(), candidate)))
        .filter(row -> !row.cells().isEmpty())
        .toList();
  }

  private char sniff() {
    if (most('\t', row -> row.cells().size() >= 2)) {
      // Columns of numbers may be aligned with any mix of tabs and blanks.
      boolean aligned =
          most(Cells.BLANKS, Rows::startsWithNumbers)
              && preview(Cells.BLANKS).stream()
                      .filter(Rows::startsWithNumbers)
                      .map(row -> row.cells().size())
                      .distinct()
                      .count()
                  == 1
              && !preview('\t').stream().allMatch(Rows::startsWithNumbers)
              && preview('\t').stream()
                  .noneMatch(
                      row -> row.cells().stream().anyMatch(cell -> cell.matches(".*\\p{L}{2}.*")));
      return aligned ? Cells.BLANKS : '\t';
    }
    for (char candidate : new char[] {';', '|'}) {
      if (most(candidate, row -> row.cells().size() >= 2)) {
        return candidate;
      }
    }
    if (most(',', Rows::startsWithNumbers)) {
      return ',';
    }
    boolean blanks =
        !most(',', row -> row.cells().size() >= 2)
            || most(Cells.BLANKS, Rows::startsWithNumbers)
            || most(Cells.BLANKS, Rows::commasAreNoDelimiters);
    return blanks ? Cells.BLANKS : ',';
  }

  private static boolean startsWithNumbers(Row row) {
    return Numbers.whole(row.cell(0)) != Numbers.NOT_WHOLE
        && !Double.isNaN(Numbers.decimal(row.cell(1)));
  }

  /** As in {@code a b 0,5} or {@code a b {'x': 1, 'y': 2}}, split at blanks. */
  private static boolean commasAreNoDelimiters(Row row) {
    return row.cells().size() >= 3
        && row.cells().stream()
            .allMatch(cell -> !cell.contains(",") || cell.matches("[{(].*[})]|\\d+,\\d+"));
  }

  /** Whether most rows pass; the first counts for less, since it may be a title. */
  private boolean most(char candidate, Predicate<Row> test) {
    List<Row> rows = preview(candidate);
    List<Row> later = rows.subList(rows.size() / 3, rows.size());
    return 2 * later.stream().filter(test).count() > later.size();
  }
}
