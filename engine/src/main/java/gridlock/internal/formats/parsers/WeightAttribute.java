package gridlock.internal.formats.parsers;

import gridlock.internal.formats.graph.ReadGraph;
import java.util.List;
import java.util.Locale;

/** Which attribute of an edge is its weight, in formats whose edges have named attributes. */
final class WeightAttribute {
  private final ReadGraph graph;
  private final String name;

  WeightAttribute(ReadGraph graph) {
    this.graph = graph;
    List<String> columns = graph.options.columns();
    if (!columns.isEmpty()
        && !String.join(",", columns.subList(0, 2)).matches("(?i)source,target|1,2")) {
      throw graph.file.error(
          "has ends that are fixed; choose a weight by --columns source,target,NAME");
    }
    name = columns.size() > 2 ? columns.get(2).toLowerCase(Locale.ROOT) : "weight";
    graph.setColumns("source", "target", name);
  }

  /** The attribute's name, in lower case. */
  String name() {
    return name;
  }

  boolean isDefault() {
    return name.equals("weight");
  }

  /** Whether the attribute is the weight and is wanted; if not, it is recorded as unused. */
  boolean takes(String attribute) {
    boolean taken = graph.isWeighted() && name.equalsIgnoreCase(attribute);
    if (!taken) {
      graph.leaveUnused(attribute);
    }
    return taken;
  }
}
