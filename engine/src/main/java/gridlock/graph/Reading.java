package gridlock.graph;

import java.util.List;
import java.util.Locale;

/**
 * How a graph was read from its file.
 *
 * @param columns the columns or attributes of the two ends and, if it was read, the weight: each by
 *     name, or by number from 1. None for a format without columns.
 * @param unused the columns and other data of edges that the file has and the graph does not
 */
public record Reading(GraphFormat format, List<String> columns, List<String> unused) {
  public Reading {
    columns = List.copyOf(columns);
    unused = List.copyOf(unused);
  }

  /** The same in words, with the format and the columns spelled as their options take them. */
  @Override
  public String toString() {
    return "format "
        + format.name().toLowerCase(Locale.ROOT)
        + (columns.isEmpty() ? "" : ", columns " + String.join(",", columns))
        + (unused.isEmpty() ? "" : " (unused: " + String.join(", ", unused) + ")");
  }
}
