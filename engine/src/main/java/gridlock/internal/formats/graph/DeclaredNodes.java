package gridlock.internal.formats.graph;

import gridlock.internal.formats.Cells;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** For formats that declare each node, before or after the edges that use it. */
public final class DeclaredNodes {
  /** How deeply GML lists and XML elements may nest. */
  public static final int MAX_DEPTH = 100;

  private final ReadGraph graph;
  private final BitSet declared = new BitSet();

  /** The first use of each node that an edge has used and nothing has declared yet. */
  private final Map<Integer, Use> awaited = new LinkedHashMap<>();

  private boolean seenGraph;

  private record Use(String id, long line) {}

  public DeclaredNodes(ReadGraph graph) {
    this.graph = graph;
  }

  public void startGraph(long line) {
    if (seenGraph) {
      throw graph.file.error(line, "a second graph starts here; keep one to a file");
    }
    seenGraph = true;
  }

  /** Declares a node, and returns its number. */
  public int node(@Nullable String id, long line) {
    if (id == null) {
      throw graph.file.error(line, "a node has no id");
    }
    int node = graph.node(id, line);
    if (declared.get(node)) {
      graph.idsInDoubt = true;
      throw graph.file.error(line, "node " + Cells.quote(id) + " is declared twice");
    }
    declared.set(node);
    awaited.remove(node);
    return node;
  }

  public void edge(
      @Nullable String source, @Nullable String target, @Nullable String weight, long line) {
    if (source == null || target == null) {
      throw graph.file.error(line, "an edge needs a source and a target");
    }
    graph.edge(use(source, line), use(target, line), weight, line);
  }

  public void finish() {
    if (!awaited.isEmpty()) {
      graph.idsInDoubt = true;
      Use use = awaited.values().iterator().next();
      throw graph.file.error(
          use.line(), "this edge's node " + Cells.quote(use.id()) + " is never declared");
    }
  }

  private int use(String id, long line) {
    int node = graph.node(id, line);
    if (!declared.get(node)) {
      awaited.putIfAbsent(node, new Use(id, line));
    }
    return node;
  }
}
