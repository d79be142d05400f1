package gridlock.internal.formats.graph;

import gridlock.graph.GraphFormat;
import gridlock.graph.Reading;
import gridlock.internal.EdgeList;
import gridlock.internal.formats.Cells;
import gridlock.internal.formats.NumberColumn;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a parser has found in a file so far. */
public final class ReadGraph {
  private static final int MAX_UNUSED = 40;

  public final TextFile file;
  public final ReadOptions options;
  public final NodeIds ids = new NodeIds();
  public final NodeDetails details = new NodeDetails();
  public final EdgeList edges = new EdgeList();

  public GraphFormat format;
  public boolean directed;

  /** Whether ids are text, so that 1.0 is another node than 1. */
  public boolean exactIds;

  /** Whether an error may come from the spelling of ids, and not from the file. */
  public boolean idsInDoubt;

  /** How many nodes the file says it has, whatever their ids. */
  public int statedNodes;

  /** How many nodes have no id, and so no edge. */
  public int namelessNodes;

  private final List<String> notes;
  private final Set<String> unused = new LinkedHashSet<>();
  private List<String> columns = List.of();
  private NumberColumn weights;

  /** The nodes 1 to this, where the format declares them by count. */
  private int declared;

  public ReadGraph(TextFile file, ReadOptions options, GraphFormat format) {
    this.format = format;
    this.file = file;
    this.options = options;
    notes = new ArrayList<>(file.notes());
    weights = new NumberColumn(file, Cells.BLANKS);
  }

  public int nodes() {
    return Math.max(Math.max(declared, statedNodes), ids.size()) + namelessNodes;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public Reading reading() {
    return new Reading(
        format, columns, unused.stream().filter(name -> !columns.contains(name)).toList());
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
    details.renumber(places);
    for (int end = 0; end < 2 * edges.size(); end++) {
      edges.setEnd(end, places[edges.end(end)]);
    }
    return names;
  }

  public void setColumns(String source, String target, String weight) {
    columns = isWeighted() ? List.of(source, target, weight) : List.of(source, target);
  }

  public void leaveUnused(String name) {
    if (unused.size() < MAX_UNUSED && !unused.contains(name)) {
      unused.add(Cells.shorten(name));
    }
  }

  public boolean isWeighted() {
    return options.weighted();
  }

  public void setDelimiter(char delimiter) {
    weights = new NumberColumn(file, delimiter);
  }

  public void note(String note) {
    notes.add(note);
  }

  /** Reads a count from a format's header. */
  public int count(String what, String cell, long line) {
    long count = Numbers.whole(cell);
    if (count < 0) {
      throw file.error(line, "expected the number of " + what + ", not " + Cells.quote(cell));
    }
    if (count > EdgeList.MAX_EDGES) {
      throw file.error(line, count + " " + what + " are past the limit of " + EdgeList.MAX_EDGES);
    }
    return (int) count;
  }

  public int declareNodes(String cell, long line) {
    declared = count("nodes", cell, line);
    return declared;
  }

  /** One of the nodes that were declared by count. */
  public int declaredNode(String cell, long line) {
    long number = Numbers.whole(cell);
    if (number < 1 || number > declared) {
      throw file.error(
          line, "expected a node from 1 to " + declared + ", not " + Cells.quote(cell));
    }
    return ids.add(number);
  }

  public int node(String id, long line) {
    long number = Numbers.whole(id);
    if (id.isEmpty()) {
      throw file.error(line, "a node id is missing");
    }
    if (exactIds) {
      return number != Numbers.NOT_WHOLE && id.equals(Long.toString(number))
          ? ids.add(number)
          : ids.addName(id);
    }
    if (number == Numbers.NOT_WHOLE) {
      return ids.addName(Numbers.canonicalId(id));
    }
    if (Numbers.lostDigits(id, number)) {
      idsInDoubt = true;
      throw file.error(
          line, "the id " + id + " has lost digits to rounding; save ids as text or as integers");
    }
    return ids.add(number);
  }

  /**
   * As {@link #node}, but a small whole id is left as its complement until {@link #lookUpNodes}. In
   * a loop of their own, the look-ups wait for memory side by side instead of one after another.
   */
  public int nodeForLater(String id, long line) {
    long number = exactIds ? -1 : Numbers.whole(id);
    return number >= 0 && number < Integer.MAX_VALUE ? ~(int) number : node(id, line);
  }

  /** Numbers the ends that {@link #nodeForLater} left. */
  public void lookUpNodes() {
    for (int end = 0; end < 2 * edges.size(); end++) {
      if (edges.end(end) < 0) {
        edges.setEnd(end, ids.add(~edges.end(end)));
      }
    }
  }

  public void edge(int from, int to, @Nullable String weight, long line) {
    if (edges.size() == EdgeList.MAX_EDGES) {
      throw file.error(line, "more edges than the limit of " + EdgeList.MAX_EDGES);
    }
    if (!isWeighted()) {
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

  public ReadGraph finish() {
    weights.finish();
    notes.addAll(SuspectNames.remarks(ids.names()));
    return this;
  }
}
