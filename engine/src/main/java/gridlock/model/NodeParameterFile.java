package gridlock.model;

import gridlock.BadInputException;
import gridlock.internal.formats.Cells;
import gridlock.internal.formats.NodeTable;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.TextFile;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Reads a table with a column of nodes and a column for each parameter. */
final class NodeParameterFile {
  private static final String EXPECTED = "node, and any of p, mu, r, eta and threshold";
  private static final Map<String, NodeParameter> COLUMNS =
      Map.of(
          "p", NodeParameter.P,
          "mu", NodeParameter.MU,
          "μ", NodeParameter.MU,
          "µ", NodeParameter.MU,
          "r", NodeParameter.RATE,
          "rate", NodeParameter.RATE,
          "eta", NodeParameter.ETA,
          "η", NodeParameter.ETA,
          "threshold", NodeParameter.THRESHOLD,
          "n*", NodeParameter.THRESHOLD);

  final Map<NodeParameter, Map<String, Double>> values = new EnumMap<>(NodeParameter.class);

  private final NodeTable table;
  private final Map<NodeParameter, Integer> columns = new EnumMap<>(NodeParameter.class);

  /** The rows whose node is not spelled in the usual way, such as 1.0, by that spelling. */
  private final Map<String, Row> respelled = new HashMap<>();

  private int nodeColumn = -1;

  NodeParameterFile(TextFile file) {
    table = new NodeTable(file, name -> COLUMNS.containsKey(plain(name)), EXPECTED);
    readHeader(table.header);
    table.forEachRow(nodeColumn, this::readRow);
    if (values.isEmpty()) {
      throw table.header.error("no value follows the header");
    }
  }

  BadInputException unknown(String node) {
    return table.error(node, "the graph has no node " + Cells.quote(node));
  }

  /** Throws if a row for this node of the graph may have been taken for something else. */
  void requireNotHidden(String node) {
    Row row = respelled.get(node);
    if (row != null) {
      throw row.error(
          "here %s means %s, but the graph tells them apart; rename one of the nodes"
              .formatted(Cells.quote(node), Cells.quote(Numbers.canonicalId(node))));
    }
    table.requireNoComment(node);
  }

  private void readRow(Row row) {
    String node = Numbers.canonicalId(row.cell(nodeColumn));
    if (!node.equals(row.cell(nodeColumn))) {
      respelled.put(row.cell(nodeColumn), row);
    }
    table.add(node, row);
    for (Map.Entry<NodeParameter, Integer> column : columns.entrySet()) {
      String name = table.header.cell(column.getValue());
      String cell = row.cell(column.getValue());
      if (!cell.isEmpty()) {
        double value = table.numbers.read(name, cell, row.line());
        try {
          column.getKey().check(name, value);
        } catch (BadInputException e) {
          throw row.error(String.valueOf(e.getMessage()));
        }
        values.computeIfAbsent(column.getKey(), _ -> new LinkedHashMap<>()).put(node, value);
      }
    }
  }

  private void readHeader(Row header) {
    for (int column = 0; column < header.size(); column++) {
      String name = plain(header.cell(column));
      NodeParameter parameter = COLUMNS.get(name);
      if (parameter != null) {
        if (columns.put(parameter, column) != null) {
          throw header.error("the column " + name + " stands twice");
        }
      } else if (name.matches("node|id|name|node[ _]?id") && nodeColumn < 0) {
        nodeColumn = column;
      } else if (!name.matches(
          "|index|unnamed: 0|degree|label|name|comments?|notes?|remarks?|description")) {
        throw header.error(
            "unknown column " + Cells.quote(header.cell(column)) + "; expected " + EXPECTED);
      }
    }
    // pandas leaves the index without a name.
    if (nodeColumn < 0 && header.cell(0).isEmpty()) {
      nodeColumn = 0;
    }
    if (nodeColumn < 0) {
      throw header.error("no column is named node");
    }
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
