package gridlock.cli.output;

import static java.util.Objects.requireNonNull;

import gridlock.cli.terminal.EscapingWriter;
import gridlock.experiment.Estimate;
import gridlock.internal.Require;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Rows of some type, and named columns that are computed from them. */
public final class Table<T> {
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  /**
   * What a spreadsheet would run as a formula, and so gets an apostrophe; a negative number is
   * none. So does such text after apostrophes of its own, which keeps different names different.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(?s)'*+(?!-\\d+(\\.\\d+)?$)\\s*[=+@\\t\\r-].*");

  private final List<T> rows;
  private final Map<String, Function<T, Object>> columns = new LinkedHashMap<>();

  public Table(List<T> rows) {
    this.rows = rows;
  }

  /** A table whose rows are the numbers from 0. */
  public static Table<Integer> counting(int count) {
    return new Table<>(IntStream.range(0, count).boxed().toList());
  }

  /** The entries of a map, a row each. */
  public static Table<Map.Entry<String, Object>> of(
      Map<String, Object> values, String key, String value) {
    return new Table<>(List.copyOf(values.entrySet()))
        .with(key, Map.Entry::getKey)
        .with(value, Map.Entry::getValue);
  }

  /** Adds a column. In CSV, one of {@link Estimate}s becomes two: its name, and name_stderr. */
  public Table<T> with(String name, Function<T, Object> value) {
    columns.put(name, value);
    return this;
  }

  /** Adds all columns of another table, computed from a part of each row. */
  public <P> Table<T> with(Table<P> other, Function<T, P> part) {
    other.columns.forEach((name, value) -> columns.put(name, part.andThen(value)));
    return this;
  }

  /** Each item of each parent, with that parent. */
  public static <P, I> List<Map.Entry<P, I>> pairs(List<P> parents, Function<P, List<I>> items) {
    return parents.stream()
        .flatMap(parent -> items.apply(parent).stream().map(item -> Map.entry(parent, item)))
        .toList();
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** One row by column name, as for JSON. */
  public Map<String, Object> row(T row) {
    Map<String, Object> values = new LinkedHashMap<>();
    columns.forEach((name, value) -> values.put(name, value.apply(row)));
    return values;
  }

  public List<Map<String, Object>> rows() {
    return rows.stream().map(this::row).toList();
  }

  /** The header and then the rows, as people read them. */
  public List<List<String>> cells() {
    Stream<List<String>> body =
        rows.stream()
            .map(row -> columns.values().stream().map(value -> shown(value.apply(row))).toList());
    return Stream.concat(Stream.of(List.copyOf(columns.keySet())), body).toList();
  }

  public void print(PrintWriter out) {
    // Escapes widen a cell, so they come before the layout.
    List<List<String>> cells =
        cells().stream().map(row -> row.stream().map(EscapingWriter::escape).toList()).toList();
    int[] widths = new int[columns.size()];
    cells.forEach(
        row -> Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length())));
    for (List<String> row : cells) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        line.append(row.get(column))
            .append(" ".repeat(widths[column] + 2 - row.get(column).length()));
      }
      out.println(line.toString().stripTrailing());
    }
    out.flush();
  }

  /** Needs a row, which tells the columns of estimates from the others. */
  public void writeCsv(Appendable out, boolean header) throws IOException {
    List<Object> cells = new ArrayList<>();
    if (header) {
      row(rows.getFirst())
          .forEach(
              (name, value) ->
                  cells.addAll(
                      value instanceof Estimate ? List.of(name, name + "_stderr") : List.of(name)));
      CSV.printRecord(out, cells.toArray());
    }
    StringBuilder line = new StringBuilder();
    for (T row : rows) {
      line.setLength(0);
      for (Function<T, Object> column : columns.values()) {
        switch (column.apply(row)) {
          case Estimate estimate ->
              number(number(line, estimate.mean()).append(','), estimate.stderr());
          case Double value -> number(line, value);
          case Number value -> line.append(value);
          case Object value -> text(line, value.toString());
        }
        line.append(',');
      }
      line.setCharAt(line.length() - 1, '\n');
      out.append(line);
    }
  }

  private static void text(StringBuilder line, String text) throws IOException {
    if (!text.isEmpty()) {
      CSV.print(FORMULA.matcher(text).matches() ? "'" + text : text, line, true);
    }
  }

  /** NaN is an empty cell, and infinity is spelled as pandas and NumPy read it. */
  private static StringBuilder number(StringBuilder line, double value) {
    return Double.isFinite(value)
        ? line.append(value)
        : line.append(Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf");
  }

  private static String shown(Object value) {
    return switch (value) {
      case Double number -> number.isNaN() ? "n/a" : Require.show(number, 6);
      case List<?> list ->
          list.stream().map(item -> shown(requireNonNull(item))).collect(Collectors.joining(", "));
      default -> value.toString().replaceAll("\\p{Cntrl}", " ");
    };
  }
}
