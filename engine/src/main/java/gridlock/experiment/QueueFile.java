package gridlock.experiment;

import gridlock.internal.Require;
import gridlock.internal.formats.Cells;
import gridlock.internal.formats.NodeTable;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.TextFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Reads a table with the columns node and queue. Other columns are passed over. */
final class QueueFile {
  /** By the nodes as they are spelled. */
  final Map<String, Integer> queues = new LinkedHashMap<>();

  private final NodeTable table;

  QueueFile(TextFile file) {
    table = new NodeTable(file, "queue"::equalsIgnoreCase, "node and queue");
    Row header = table.header;
    int queueColumn = header.find("queue"::equalsIgnoreCase);
    int named = header.find("node"::equalsIgnoreCase);
    // pandas leaves the index without a name.
    int nodeColumn = named >= 0 ? named : header.find(String::isEmpty);
    if (nodeColumn < 0) {
      throw header.error("expected a header with the columns node and queue");
    }
    table.forEachRow(nodeColumn, row -> add(row.cell(nodeColumn), row.cell(queueColumn), row));
    if (queues.isEmpty()) {
      throw header.error("no queue follows the header");
    }
  }

  /** By the nodes as a graph names them, given which names it has. */
  Map<String, Integer> on(Predicate<String> has) {
    table.commentStarts().stream().filter(has).forEach(table::requireNoComment);
    Map<String, Integer> named = new HashMap<>();
    for (String spelled : queues.keySet()) {
      String node = has.test(spelled) ? spelled : Numbers.canonicalId(spelled);
      if (!has.test(node)) {
        throw table.error(spelled, "the graph has no node " + Cells.quote(spelled));
      }
      if (named.put(node, queues.get(spelled)) != null) {
        throw table.error(spelled, "node " + Cells.quote(node) + " is given twice");
      }
    }
    return named;
  }

  private void add(String node, String cell, Row row) {
    double queue = table.numbers.read("the queue", cell, row.line());
    if (queue < 0 || queue != (int) queue) {
      throw row.error("a queue is a whole number from 0 up, not " + Require.show(queue));
    }
    table.add(node, row);
    queues.put(node, (int) queue);
  }
}
