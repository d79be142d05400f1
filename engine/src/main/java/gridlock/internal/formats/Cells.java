package gridlock.internal.formats;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a row into cells. CSV libraries do not fit: the delimiter may be any run of blanks, and
 * NetworkX appends an unquoted dictionary that is full of delimiters.
 */
public final class Cells {
  /** The delimiter that stands for any run of white space. */
  public static final char BLANKS = ' ';

  private Cells() {}

  /** The trimmed cells, without empty ones at the end; null if a quote is still open. */
  public static @Nullable List<String> split(String row, char delimiter) {
    List<String> cells = new ArrayList<>(4);
    int at = 0;
    // Found once, as a search from each cell would take quadratic time.
    int lastBracket = row.indexOf('(') < 0 ? -1 : row.lastIndexOf(')');
    boolean dictionary = row.indexOf('{') >= 0 && row.stripTrailing().endsWith("}");
    while (at < row.length()) {
      while (at < row.length()
          && isBlank(row.charAt(at))
          && (delimiter == BLANKS || row.charAt(at) != delimiter)) {
        at++;
      }
      StringBuilder quoted = null;
      if (at < row.length() && row.charAt(at) == '"') {
        quoted = new StringBuilder();
        at = unquote(row, at + 1, quoted);
        if (at < 0) {
          return null;
        }
      } else if (dictionary && cells.size() >= 2 && row.startsWith("{", at)) {
        cells.add(row.substring(at).strip());
        break;
      } else if (delimiter == BLANKS && cells.size() >= 2 && row.startsWith("#", at)) {
        break;
      }
      int end = endOfCell(row, at, delimiter, lastBracket);
      cells.add(trim(quoted == null ? row.substring(at, end) : quoted + row.substring(at, end)));
      at = end + 1;
    }
    while (!cells.isEmpty() && cells.getLast().isEmpty()) {
      cells.removeLast();
    }
    return cells;
  }

  /** The cells, or none if a quote is still open. */
  public static List<String> splitOrNone(String row, char delimiter) {
    List<String> cells = split(row, delimiter);
    return cells == null ? List.of() : cells;
  }

  /** The cells between blanks; none if there is no line, or a quote is still open. */
  public static List<String> words(@Nullable String line) {
    return splitOrNone(line == null ? "" : line, BLANKS);
  }

  /** A cell or row short enough for a message. */
  public static String quote(String text) {
    return "'" + shorten(text) + "'";
  }

  /** As {@link #quote}, without the quotes. */
  public static String shorten(String text) {
    String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return shown.replaceAll("\\p{Cntrl}", " ");
  }

  /** NetworkX writes a lattice's nodes as tuples, which are one cell each. */
  private static int endOfCell(String row, int start, char delimiter, int lastBracket) {
    int end = start;
    if (start < lastBracket && row.charAt(start) == '(') {
      end = row.indexOf(')', start);
    }
    while (end < row.length()
        && (delimiter == BLANKS ? !isBlank(row.charAt(end)) : row.charAt(end) != delimiter)) {
      end++;
    }
    return end;
  }

  private static int unquote(String row, int start, StringBuilder into) {
    int at = start;
    while (at < row.length()) {
      char c = row.charAt(at++);
      if (c == '"') {
        if (!row.startsWith("\"", at)) {
          return at;
        }
        at++;
      }
      into.append(c);
    }
    return -1;
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  /** Counts no-break and zero-width spaces too, which text pasted from the web brings along. */
  public static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B));
  }
}
