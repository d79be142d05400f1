package gridlock.internal.formats;

import gridlock.BadInputException;
import gridlock.internal.formats.Rows.Row;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A table with a header, perhaps below titles, and then a row for each node. */
public final class NodeTable {
  public final Row header;
  public final NumberColumn numbers;

  private final TextFile file;
  private final Rows rows;
  private final Map<String, Row> commentsByStart = new HashMap<>();
  private final Map<String, Long> linesByNode = new HashMap<>();
  private final long firstLine;

  /** Reads up to the first row that names a known column; {@code columns} lists those in words. */
  public NodeTable(TextFile file, Predicate<String> isColumn, String columns) {
    this.file = file;
    rows = new Rows(file, comment -> commentsByStart.put(comment.cell(0), comment));
    numbers = new NumberColumn(file, rows.delimiter());
    Row row = rows.next();
    firstLine = row == null ? 1 : row.line();
    while (row != null && row.find(isColumn) < 0) {
      row = rows.next();
    }
    if (row == null) {
      throw file.error(firstLine, "expected a header with the columns " + columns);
    }
    header = row;
  }

  /** Hands on each row below the header. It must fit the header, and name a node. */
  public void forEachRow(int nodeColumn, Consumer<Row> action) {
    for (Row row = rows.next(); row != null; row = rows.next()) {
      // Between blanks an empty cell cannot be seen, so a short row is ambiguous there.
      if (row.cell(nodeColumn).isEmpty()
          || row.size() > header.size()
          || (rows.delimiter() == Cells.BLANKS && row.size() < header.size())) {
        throw row.error(row.shown() + " does not fit the header " + header.shown());
      }
      action.accept(row);
    }
    numbers.finish();
  }

  /** Records the node's row, and refuses a second one. */
  public void add(String node, Row row) {
    Long earlier = linesByNode.put(node, row.line());
    if (earlier != null) {
      throw row.error("node " + Cells.quote(node) + " is already on line " + earlier);
    }
  }

  /** An error on the node's line or, if it has none, on the first. */
  public BadInputException error(String node, String cause) {
    return file.error(linesByNode.getOrDefault(node, firstLine), cause);
  }

  /** The first cells of the comments: a name such as #tag makes its row look like one. */
  public Set<String> commentStarts() {
    return commentsByStart.keySet();
  }

  /** Refuses a comment that starts with the name of this node of the graph. */
  public void requireNoComment(String node) {
    Row comment = commentsByStart.get(node);
    if (comment != null) {
      throw comment.error("this comment starts with a node's name; if it is a row, quote the name");
    }
  }
}
