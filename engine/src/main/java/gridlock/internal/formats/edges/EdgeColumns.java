package gridlock.internal.formats.edges;

import static java.util.stream.Collectors.joining;

import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns of a table hold the two ends and the weight, from 0.
 *
 * @param weight -1 for none
 */
public record EdgeColumns(int source, int target, int weight) {
  /** Without a weight. */
  public EdgeColumns(int source, int target) {
    this(source, target, -1);
  }

  /** The columns that the user has named or numbered, if any, in a table of that width. */
  public static Optional<EdgeColumns> given(ReadGraph graph, ColumnNames names, int width) {
    List<String> wanted = graph.options.columns();
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    int[] found = wanted.stream().mapToInt(names::find).toArray();
    for (int k = 0; k < found.length; k++) {
      if (found[k] < 0 || found[k] >= width) {
        Stream<String> all = IntStream.range(0, Math.min(width, 20)).mapToObj(names::shown);
        throw graph.file.error(
            "has no column %s, which --columns asks for; it has %s"
                .formatted(
                    Cells.quote(wanted.get(k)), all.map(Cells::shorten).collect(joining(", "))));
      }
    }
    if (IntStream.of(found).distinct().count() < found.length) {
      throw graph.file.error("has one column that --columns names twice");
    }
    return Optional.of(new EdgeColumns(found[0], found[1], found.length > 2 ? found[2] : -1));
  }

  boolean hasNumericIds(Row row) {
    return Numbers.isWhole(row.cell(source)) && Numbers.isWhole(row.cell(target));
  }

  public EdgeColumns withWeight(int column) {
    return new EdgeColumns(source, target, column);
  }

  /** Records these columns as used, and the others among {@code all} as unused. */
  public void report(ReadGraph graph, ColumnNames names, IntStream all) {
    graph.setColumns(
        Cells.shorten(names.shown(source)),
        Cells.shorten(names.shown(target)),
        weight < 0 ? "" : Cells.shorten(names.shown(weight)));
    all.filter(column -> column != source && column != target && column != weight)
        .mapToObj(names::shown)
        .forEach(name -> graph.leaveUnused(name.matches("\\d+") ? "column " + name : name));
  }
}
