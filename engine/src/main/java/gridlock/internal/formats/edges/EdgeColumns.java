package gridlock.internal.formats.edges;

import gridlock.internal.formats.Cells;
import gridlock.internal.formats.TextFile;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which columns of a table hold the two ends and the weight, from 0.
 *
 * @param weight -1 for none
 */
public record EdgeColumns(int source, int target, int weight) {
  /** The columns that the user has named or numbered, in a table of that width. */
  public static EdgeColumns given(
      TextFile file, List<String> wanted, ColumnNames names, int width) {
    int[] found = wanted.stream().mapToInt(names::find).toArray();
    for (int k = 0; k < found.length; k++) {
      if (found[k] < 0 || found[k] >= width) {
        throw file.error(
            "has no column %s, which --columns asks for; it has %s"
                .formatted(
                    Cells.quote(wanted.get(k)),
                    IntStream.range(0, Math.min(width, 20))
                        .mapToObj(column -> Cells.shorten(names.shown(column)))
                        .collect(Collectors.joining(", "))));
      }
    }
    if (IntStream.of(found).distinct().count() < found.length) {
      throw file.error("has one column that --columns names twice");
    }
    return new EdgeColumns(found[0], found[1], found.length > 2 ? found[2] : -1);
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
