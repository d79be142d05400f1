package gridlock.internal.formats;

import gridlock.BadInputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited file, without its comments and empty rows. */
public final class Rows {
  /** One row, and the line on which it starts. */
  public record Row(Line start, List<String> cells) {
    public long line() {
      return start.number();
    }

    public int size() {
      return cells.size();
    }

    public BadInputException error(String cause) {
      return start.error(cause);
    }

    /** The first column whose cell passes, or -1. */
    public int find(Predicate<String> test) {
      return IntStream.range(0, size()).filter(k -> test.test(cell(k))).findFirst().orElse(-1);
    }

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
  public record Line(TextFile file, long number, String text) {
    public BadInputException error(String cause) {
      return file.error(number, cause);
    }
  }

  /** It would pass for a comment. */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A\\b|NAME\\?|(DIV/0|REF|VALUE|NUM|NULL)!)");

  private static final int LOOK_AHEAD = 500;
  private static final int MAX_LINES_IN_A_ROW = 100;

  private final Lines lines;
  private final Consumer<Row> comments;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private char delimiter;
  private boolean whole;

  /** Whether rows end in a semicolon that is no delimiter, as in {@code 1 2;}. */
  private final boolean terminated;

  /** Reads ahead to find the delimiter; each comment goes to {@code comments} in its turn. */
  public Rows(TextFile file, Consumer<Row> comments) {
    this(file, comments, Delimiters::best);
  }

  private Rows(TextFile file, Consumer<Row> comments, Function<Delimiters, Character> choice) {
    lines = file.open();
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
        ahead.add(new Line(file, lines.number(), text));
        content += text.isBlank() || isComment(text) ? 0 : 1 + text.length() / 10_000;
      }
    }
    Delimiters sample = new Delimiters(content().toList());
    if (delimiter == 0) {
      delimiter = choice.apply(sample);
    }
    terminated = delimiter != ';' && sample.allEndInSemicolons();
  }

  /** Rows of any length, of which most may have a single cell. */
  public static Rows ofLists(TextFile file) {
    return new Rows(file, _ -> {}, Delimiters::bestForLists);
  }

  public char delimiter() {
    return delimiter;
  }

  /** The number of the last line that was taken from the file. */
  public long lastLine() {
    return lines.number();
  }

  /** The first rows, which {@link #next} will give again. */
  public Preview preview() {
    List<Row> rows = content().map(this::split).filter(row -> row.size() > 0).toList();
    List<Line> remarks = ahead.stream().filter(line -> isComment(line.text())).toList();
    return new Preview(rows, remarks, delimiter, whole);
  }

  public @Nullable Row next() {
    for (Line line = nextLine(); line != null; line = nextLine()) {
      if (isComment(line.text())) {
        if (SPREADSHEET_ERROR.matcher(line.text()).lookingAt()) {
          throw line.error(
              Cells.quote(line.text()) + " starts with a spreadsheet's error, not a value");
        }
        comments.accept(new Row(line, Cells.splitOrNone(line.text(), delimiter)));
        continue;
      }
      String text = line.text();
      List<String> cells = Cells.split(unterminated(text), delimiter);
      for (int joined = 1; cells == null; joined++) {
        Line more = nextLine();
        if (more == null || joined == MAX_LINES_IN_A_ROW || text.length() > Lines.MAX_LINE) {
          throw line.error("a quote opens here and never closes");
        }
        text += "\n" + more.text();
        cells = more.text().contains("\"") ? Cells.split(unterminated(text), delimiter) : null;
      }
      if (!cells.isEmpty()) {
        return new Row(line, cells);
      }
    }
    return null;
  }

  private @Nullable Line nextLine() {
    if (!ahead.isEmpty()) {
      return ahead.remove();
    }
    String text = lines.next();
    return text == null ? null : new Line(lines.file, lines.number(), text);
  }

  private static boolean isComment(String text) {
    String start = text.stripLeading();
    return start.startsWith("#") || start.startsWith("%") || start.startsWith("//");
  }

  private Stream<Line> content() {
    return ahead.stream().filter(line -> !line.text().isBlank() && !isComment(line.text()));
  }

  private Row split(Line line) {
    return new Row(line, Cells.splitOrNone(unterminated(line.text()), delimiter));
  }

  private String unterminated(String text) {
    return terminated && text.stripTrailing().endsWith(";")
        ? text.substring(0, text.lastIndexOf(';'))
        : text;
  }
}
