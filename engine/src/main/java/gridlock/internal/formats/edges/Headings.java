package gridlock.internal.formats.edges;

import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Preview;
import gridlock.internal.formats.Rows.Line;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.edges.ColumnNames.Ends;
import gridlock.internal.formats.graph.ReadOptions;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What stands above a table's edges. A row is a heading only if it differs from the rows below it
 * in its width, in having words where they have numbers, or in being a known header.
 *
 * @param header the row or comment that names the columns
 */
record Headings(@Nullable Row header, Kind kind, long firstEdgeLine) {
  /** Why a row is taken for the header. */
  enum Kind {
    NONE,
    /** Its words are known, or the user says so. */
    KNOWN,
    /** It differs from the rows below it. */
    INFERRED,
    COMMENT
  }

  private static final int MAX_ROWS = 30;

  static Headings of(Preview preview, ReadOptions options) {
    return new Finder(preview, options).find();
  }

  ColumnNames names() {
    return new ColumnNames(header == null ? List.of() : header.cells());
  }

  /** Whether the row can only be a line of counts, given that it is no edge. */
  static boolean isCounts(Row row) {
    return row.size() <= 3 && row.cells().stream().allMatch(cell -> Numbers.whole(cell) > 0);
  }

  private static final class Finder {
    /** So many columns are enough to tell a heading from an edge. */
    private static final int MAX_COLUMNS = 64;

    private final Preview preview;
    private final List<Row> rows;

    /** The later half of the rows, which is below any headings. */
    private final Preview body;

    private final ReadOptions options;
    private final int width;

    /** The first column that holds anything; a spreadsheet's table may start in any. */
    private final int offset;

    private final int[] numeric;

    Finder(Preview preview, ReadOptions options) {
      this.preview = preview;
      this.options = options;
      rows = preview.rows();
      body = preview.from(rows.get(rows.size() / 2).line());
      int usual = preview.width();
      // In a short file, the titles may outnumber the edges.
      width = usual < 2 ? rows.getLast().size() : usual;
      int judged = Math.min(width, MAX_COLUMNS);
      offset = IntStream.range(0, judged).filter(body::isFilled).findFirst().orElse(0);
      numeric = IntStream.range(0, judged).filter(body::isNumeric).toArray();
    }

    Headings find() {
      if (Boolean.FALSE.equals(options.header())) {
        return withoutHeader(0);
      }
      int reach = Math.min(MAX_ROWS, rows.size());
      int known = -1;
      for (int k = 0; k < reach && !startsWithIds(rows.get(k)); k++) {
        boolean better = known < 0 || (!fits(rows.get(known)) && fits(rows.get(k)));
        known = better && isKnownHeader(k) ? k : known;
      }
      if (known >= 0) {
        return withHeader(known, Kind.KNOWN);
      }
      int first = 0;
      while (first + 1 < reach && isHeading(first)) {
        first++;
      }
      boolean inferred = first > 0 && isHeader(first - 1);
      if (options.header() != null && !inferred) {
        int k = 0;
        while (k + 1 < reach && rows.get(k).size() < Math.min(2, width)) {
          k++;
        }
        return isCounts(rows.get(k)) && !fits(rows.get(k))
            ? withoutHeader(Math.min(k + 1, rows.size() - 1))
            : withHeader(k, Kind.KNOWN);
      }
      if (inferred && options.header() != null) {
        return withHeader(first - 1, Kind.KNOWN);
      }
      // Below a header that is a comment, a row of words holds units or the like.
      Headings plain = withoutHeader(first);
      return inferred && (plain.header() == null || rows.get(first - 1).cell(offset).isEmpty())
          ? withHeader(first - 1, Kind.INFERRED)
          : plain;
    }

    private Headings withHeader(int k, Kind kind) {
      return new Headings(rows.get(k), kind, rows.get(k).line() + 1);
    }

    private Headings withoutHeader(int first) {
      // The preview lacks rows whose quotes span lines, so the edges may start above its first.
      long line = first == 0 ? 0 : rows.get(first - 1).line() + 1;
      Row comment = commentedHeader(rows.get(first).line());
      return new Headings(comment, comment == null ? Kind.NONE : Kind.COMMENT, line);
    }

    /** The last comment above the edges that has a known name, and one name for each column. */
    private @Nullable Row commentedHeader(long below) {
      for (Line comment : preview.comments().reversed()) {
        if (comment.number() < below && comment.text().length() < 2000) {
          String text =
              comment.text().replaceFirst("(?i)^\\s*[#%/]+ *((columns|fields|format): *)?", "");
          for (char delimiter : new char[] {preview.delimiter(), ',', '\t', Cells.BLANKS}) {
            Row row = new Row(comment, Cells.splitOrNone(text, delimiter));
            ColumnNames names = new ColumnNames(row.cells());
            if (fits(row) && (names.ends() != null || names.weight() > 1 || hasGivenNames(names))) {
              return row;
            }
          }
        }
      }
      return null;
    }

    private boolean isKnownHeader(int k) {
      Row row = rows.get(k);
      ColumnNames names = new ColumnNames(row.cells());
      if (hasGivenNames(names)) {
        return true;
      }
      Ends ends = names.ends();
      if (ends == null) {
        return false;
      }
      // Split at blanks, a title such as "roads from A to B" has the words too.
      if (preview.delimiter() == Cells.BLANKS
          && row.size() > width
          && Math.max(ends.source(), ends.target()) > 1) {
        return false;
      }
      return ends.certain()
          || ((k + 1 < rows.size() || width > 2)
              && row.cells().stream().noneMatch(Numbers::isNumber)
              && !recurs(k, ends.source(), ends.target())
              && (numeric.length > 0
                  || row.cell(ends.source()).length() > 1
                  || !hasLettersAsNames(k))
              && (k == 0 || !fits(rows.get(k - 1)) || isHeading(k - 1)));
    }

    private boolean hasGivenNames(ColumnNames names) {
      return options.columns().stream().anyMatch(column -> !Numbers.isWhole(column))
          && options.columns().stream().allMatch(column -> names.find(column) >= 0);
    }

    private boolean isHeading(int k) {
      Row row = rows.get(k);
      if (fits(row)) {
        return isHeader(k);
      }
      if (k < 2 && isCounts(row) && hasCountsWidth(row) && preview.isNumeric(offset)) {
        return true;
      }
      return !Numbers.isWhole(row.cell(offset))
          || (row.size() > offset + 2 && !Numbers.isWhole(row.cell(offset + 1)));
    }

    /** One count; those of nodes and edges above wider rows; or Matrix Market's three. */
    private boolean hasCountsWidth(Row row) {
      return switch (row.size()) {
        case 1 -> true;
        case 2 -> rows.stream().skip(1).allMatch(other -> other.size() > 2);
        default -> width == 2 && row.cell(0).equals(row.cell(1));
      };
    }

    /** Whether the row names columns, in words that are not known. */
    private boolean isHeader(int k) {
      Row row = rows.get(k);
      if (!fits(row)) {
        return false;
      }
      // pandas leaves its index without a name, and may number the other columns.
      if (width > offset + 2 && row.cell(offset).isEmpty()) {
        List<String> names = row.cells().subList(offset + 1, width);
        return ColumnNames.countUp(names) || !Numbers.isNumber(names.getFirst());
      }
      Stream<String> overNumbers = IntStream.of(numeric).mapToObj(row::cell);
      if (numeric.length == 0
          || overNumbers.anyMatch(cell -> Numbers.isNumber(cell) || Numbers.isMissing(cell))) {
        return false;
      }
      // Above names, only the numbers of another column tell a header from an edge.
      return body.mostly(this::startsWithIds)
          || (width > offset + 2 && !recurs(k, offset, offset + 1));
    }

    private boolean fits(Row row) {
      return row.size() == width;
    }

    private boolean startsWithIds(Row row) {
      return fits(row)
          && Numbers.isWhole(row.cell(offset))
          && Numbers.isWhole(row.cell(offset + 1));
    }

    /** Whether either cell of row k stands in a later row too, as a node's name would. */
    private boolean recurs(int k, int first, int second) {
      Row row = rows.get(k);
      List<String> ends = List.of(row.cell(first), row.cell(second));
      return rows.stream()
          .skip(k + 1)
          .map(Row::cells)
          .anyMatch(later -> !later.equals(row.cells()) && !Collections.disjoint(later, ends));
    }

    private boolean hasLettersAsNames(int k) {
      return rows.stream()
          .skip(k + 1)
          .anyMatch(row -> row.cells().stream().anyMatch(cell -> cell.length() == 1));
    }
  }
}
