package gridlock.experiment;

import gridlock.internal.Require;
import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.NumberColumn;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Rows;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.TextFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads a table with the columns node and queue. Other columns are passed over. */
final class QueueFile {
  private final TextFile file;
  private final Map<String, Integer> queues = new LinkedHashMap<>();
  private final Map<String, Long> lines = new HashMap<>();
  private final Map<String, Long> comments = new HashMap<>();

  private QueueFile(TextFile file) {
    this.file = file;
  }

  static QueueFile parse(TextFile file) throws IOException {
    QueueFile table = new QueueFile(file);
    try (Lines text = file.open()) {
      table.readRows(
          new Rows(file, text, comment -> table.comments.put(comment.cell(0), comment.line())));
    }
    return table;
  }

  /** By the nodes as they are spelled. */
  Map<String, Integer> queues() {
    return queues;
  }

  /** By the nodes as a graph names them, given which names it has. */
  Map<String, Integer> on(Predicate<String> has) {
    comments.forEach(
        (node, line) -> {
          if (has.test(node)) {
            throw file.error(
                line, "this comment starts with a node's name; if it is a row, quote the name");
          }
        });
    Map<String, Integer> named = new HashMap<>();
    queues.forEach(
        (spelled, queue) -> {
          String node = has.test(spelled) ? spelled : Numbers.canonicalId(spelled);
          long line = lines.getOrDefault(spelled, 1L);
          if (!has.test(node)) {
            throw file.error(line, "the graph has no node " + Cells.quote(spelled));
          }
          if (named.put(node, queue) != null) {
            throw file.error(line, "node " + Cells.quote(node) + " is given twice");
          }
        });
    return named;
  }

  private void readRows(Rows rows) throws IOException {
    Row header = rows.next();
    long firstLine = header == null ? 1 : header.line();
    while (header != null && column(header, "queue") < 0) {
      header = rows.next();
    }
    // pandas leaves the index without a name.
    int nodeColumn =
        header == null
            ? -1
            : column(header, "node") >= 0 ? column(header, "node") : column(header, "");
    if (header == null || nodeColumn < 0) {
      throw file.error(
          header == null ? firstLine : header.line(),
          "expected a header with the columns node and queue");
    }
    NumberColumn numbers = new NumberColumn(file, rows.delimiter());
    for (Row row = rows.next(); row != null; row = rows.next()) {
      String node = row.cell(nodeColumn);
      int cells = row.cells().size();
      if (node.isEmpty()
          || cells > header.cells().size()
          || (rows.delimiter() == Cells.BLANKS && cells < header.cells().size())) {
        throw file.error(row.line(), row.shown() + " does not fit the header " + header.shown());
      }
      double queue = numbers.read("the queue", row.cell(column(header, "queue")), row.line());
      if (queue < 0 || queue != (int) queue) {
        throw file.error(
            row.line(), "a queue is a whole number from 0 up, not " + Require.show(queue));
      }
      Long earlier = lines.put(node, row.line());
      if (earlier != null) {
        throw file.error(
            row.line(), "node " + Cells.quote(node) + " is already on line " + earlier);
      }
      queues.put(node, (int) queue);
    }
    numbers.finish();
    if (queues.isEmpty()) {
      throw file.error(header.line(), "no queue follows the header");
    }
  }

  private static int column(Row header, String name) {
    return IntStream.range(0, header.cells().size())
        .filter(column -> header.cell(column).equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }
}
