package gridlock.internal.formats;

import gridlock.internal.EdgeList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a parser has found in a file so far. */
public final class ReadGraph {
  final NodeIds ids = new NodeIds();
  private final TextFile file;
  private final boolean weighted;
  private final EdgeList edges = new EdgeList();
  private final List<String> notes;
  private NumberColumn weights;
  private boolean directed;

  /** The nodes 1 to this, where the format declares them by count. */
  private int declared;

  ReadGraph(TextFile file, boolean weighted) {
    this.file = file;
    this.weighted = weighted;
    notes = new ArrayList<>(file.notes());
    weights = new NumberColumn(file, Cells.BLANKS);
  }

  public EdgeList edges() {
    return edges;
  }

  public int nodes() {
    return Math.max(declared, ids.size());
  }

  public boolean isDirected() {
    return directed;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Tells the file's node ids from other text. */
  public Predicate<String> membership() {
    NodeIds known = ids;
    int count = declared;
    return id -> known.find(id) >= 0 || (Numbers.whole(id) >= 1 && Numbers.whole(id) <= count);
  }

  /** Renumbers the edges' ends in order of id, and returns the names. Call it once. */
  public IntFunction<String> sortNodes() {
    int[] places = new int[ids.size()];
    IntFunction<String> names = ids.sort(places);
    for (int end = 0; end < 2 * edges.size(); end++) {
      edges.setEnd(end, places[edges.end(end)]);
    }
    return names;
  }

  boolean isWeighted() {
    return weighted;
  }

  void setDirected() {
    directed = true;
  }

  void setDelimiter(char delimiter) {
    weights = new NumberColumn(file, delimiter);
  }

  void note(String note) {
    notes.add(note);
  }

  /** Reads a count from a format's header. */
  int count(String what, String cell, long line) {
    long count = Numbers.whole(cell);
    if (count < 0) {
      throw file.error(line, "expected the number of " + what + ", not " + Cells.quote(cell));
    }
    if (count > EdgeList.MAX_EDGES) {
      throw file.error(line, count + " " + what + " are past the limit of " + EdgeList.MAX_EDGES);
    }
    return (int) count;
  }

  int declareNodes(String cell, long line) {
    declared = count("nodes", cell, line);
    return declared;
  }

  /** One of the nodes that were declared by count. */
  int declaredNode(String cell, long line) {
    long number = Numbers.whole(cell);
    if (number < 1 || number > declared) {
      throw file.error(
          line, "expected a node from 1 to " + declared + ", not " + Cells.quote(cell));
    }
    return ids.add(number);
  }

  int node(String id, long line) {
    long number = Numbers.whole(id);
    if (id.isEmpty()) {
      throw file.error(line, "a node id is missing");
    }
    if (number == Numbers.NOT_WHOLE) {
      return ids.addName(id);
    }
    if (Numbers.lostDigits(id, number)) {
      throw file.error(
          line, "the id " + id + " has lost digits to rounding; save ids as text or as integers");
    }
    return ids.add(number);
  }

  void edge(int from, int to, @Nullable String weight, long line) {
    if (edges.size() == EdgeList.MAX_EDGES) {
      throw file.error(line, "more edges than the limit of " + EdgeList.MAX_EDGES);
    }
    if (!weighted) {
      edges.add(from, to);
      return;
    }
    if (weight == null || weight.isEmpty()) {
      throw file.error(line, "--weighted needs a weight on every edge, and this one has none");
    }
    double value = weights.read("the weight", weight, line);
    if (from != to && !(value > 0 && Double.isFinite(value))) {
      throw file.error(line, "a weight must be a finite number above 0, not " + weight);
    }
    edges.add(from, to, value, line);
  }

  ReadGraph finish() {
    weights.finish();
    return this;
  }
}
