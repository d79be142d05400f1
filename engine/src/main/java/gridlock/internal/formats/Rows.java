package gridlock.internal.formats;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
      return "'" + shown(" ") + "'";
    }

    /** The start of the row, with that text between its cells. */
    public String shown(String gap) {
      return Cells.shorten(String.join(gap, cells.subList(0, Math.min(cells.size(), 60))));
    }
  }

  /** A line as the file has it. */
  public record Line(long number, String text) {}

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
  private boolean whole;

  /** Whether rows end in a semicolon that is no delimiter, as in {@code 1 2;}. */
  private final boolean terminated;

  /** Reads ahead to find the delimiter; each comment goes to {@code comments} in its turn. */
  public Rows(TextFile file, Lines lines, Consumer<Row> comments) throws IOException {
    this(file, lines, comments, Delimiters::best);
  }

  private Rows(
      TextFile file, Lines lines, Consumer<Row> comments, Function<Delimiters, Character> choice)
      throws IOException {
    this.file = file;
    this.lines = lines;
    this.comments = comments;
    for (int content = 0; content < LOOK_AHEAD && ahead.size() < 100 * LOOK_AHEAD; ) {
      String text = lines.next();
      if (text == null) {
        whole = true;
        break;
      }
      if (ahead.isEmpty() && text.strip().matches("\"?sep=.\"?")) {
        delimiter = text.charAt(text.indexOf('=') + 1);
      } else {
        ahead.add(new Line(lines.number(), text));
        content += text.isBlank() || isComment(text) ? 0 : 1 + text.length() / 10_000;
      }
    }
    Delimiters sample = new Delimiters(content().map(Line::text).toList());
    if (delimiter == 0) {
      delimiter = choice.apply(sample);
    }
    terminated = delimiter != ';' && sample.allEndInSemicolons();
  }

  /** Rows of any length, of which most may have a single cell. */
  public static Rows ofLists(TextFile file, Lines lines) throws IOException {
    return new Rows(file, lines, _ -> {}, Delimiters::bestForLists);
  }

  public char delimiter() {
    return delimiter;
  }

  /** The first rows, which {@link #next} will give again. */
  public Preview preview() {
    List<Row> rows =
        content()
            .map(
                line ->
                    new Row(line.number(), Cells.splitOrNone(unterminated(line.text()), delimiter)))
            .filter(row -> !row.cells().isEmpty())
            .toList();
    List<Line> remarks = ahead.stream().filter(line -> isComment(line.text())).toList();
    return new Preview(rows, remarks, delimiter, whole);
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
      List<String> cells = Cells.split(unterminated(text), delimiter);
      for (int joined = 1; cells == null; joined++) {
        Line more = nextLine();
        if (more == null || joined == MAX_LINES_IN_A_ROW || text.length() > Lines.MAX_LINE) {
          throw file.error(line.number(), "a quote opens here and never closes");
        }
        text += "\n" + more.text();
        cells = more.text().contains("\"") ? Cells.split(unterminated(text), delimiter) : null;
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

  private Stream<Line> content() {
    return ahead.stream().filter(line -> !line.text().isBlank() && !isComment(line.text()));
  }

  private String unterminated(String text) {
    return terminated && text.stripTrailing().endsWith(";")
        ? text.substring(0, text.lastIndexOf(';'))
        : text;
  }
}
