package gridlock.model;

import gridlock.BadInputException;
import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.NumberColumn;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Rows;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.TextFile;
import java.io.IOException;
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

  private final TextFile file;
  private final Map<NodeParameter, Integer> columns = new EnumMap<>(NodeParameter.class);
  private int nodeColumn = -1;

  private NodeParameterFile(TextFile file) {
    this.file = file;
  }

  static NodeParameters parse(TextFile file) throws IOException {
    try (Lines lines = file.open()) {
      return new NodeParameterFile(file).parse(lines);
    }
  }

  private NodeParameters parse(Lines lines) throws IOException {
    Map<String, Long> hidden = new HashMap<>();
    Rows rows = new Rows(file, lines, comment -> hidden.put(comment.cell(0), comment.line()));
    Row header = rows.next();
    long firstLine = header == null ? 1 : header.line();
    while (header != null
        && header.cells().stream().noneMatch(cell -> COLUMNS.containsKey(plain(cell)))) {
      header = rows.next();
    }
    if (header == null) {
      throw file.error(firstLine, "expected a header with the columns " + EXPECTED);
    }
    readHeader(header);
    NumberColumn numbers = new NumberColumn(file, rows.delimiter());
    Map<NodeParameter, Map<String, Double>> values = new EnumMap<>(NodeParameter.class);
    Map<String, Long> respelled = new HashMap<>();
    Map<String, Long> lineOf = new HashMap<>();
    for (Row row = rows.next(); row != null; row = rows.next()) {
      String node = Numbers.canonicalId(row.cell(nodeColumn));
      if (!node.equals(row.cell(nodeColumn))) {
        respelled.put(row.cell(nodeColumn), row.line());
      }
      int cells = row.cells().size();
      // Between blanks an empty cell cannot be seen, so a short row is ambiguous there.
      if (node.isEmpty()
          || cells > header.cells().size()
          || (rows.delimiter() == Cells.BLANKS && cells < header.cells().size())) {
        throw file.error(row.line(), row.shown() + " does not fit the header " + header.shown());
      }
      Long earlier = lineOf.put(node, row.line());
      if (earlier != null) {
        throw file.error(
            row.line(), "node " + Cells.quote(node) + " is already on line " + earlier);
      }
      for (Map.Entry<NodeParameter, Integer> column : columns.entrySet()) {
        String name = header.cell(column.getValue());
        String cell = row.cell(column.getValue());
        if (!cell.isEmpty()) {
          double value = numbers.read(name, cell, row.line());
          try {
            column.getKey().check(name, value);
          } catch (BadInputException e) {
            throw file.error(row.line(), String.valueOf(e.getMessage()));
          }
          values.computeIfAbsent(column.getKey(), _ -> new LinkedHashMap<>()).put(node, value);
        }
      }
    }
    numbers.finish();
    if (values.isEmpty()) {
      throw file.error(header.line(), "no value follows the header");
    }
    return new NodeParameters(
        values,
        node ->
            file.error(
                lineOf.getOrDefault(node, firstLine), "the graph has no node " + Cells.quote(node)),
        node -> {
          if (respelled.containsKey(node)) {
            throw file.error(
                respelled.getOrDefault(node, firstLine),
                "here %s means %s, but the graph tells them apart; rename one of the nodes"
                    .formatted(Cells.quote(node), Cells.quote(Numbers.canonicalId(node))));
          }
          if (hidden.containsKey(node)) {
            throw file.error(
                hidden.getOrDefault(node, firstLine),
                "this comment starts with a node's name; if it is a row, quote the name");
          }
        });
  }

  private void readHeader(Row header) {
    for (int column = 0; column < header.cells().size(); column++) {
      String name = plain(header.cell(column));
      NodeParameter parameter = COLUMNS.get(name);
      if (parameter != null) {
        if (columns.put(parameter, column) != null) {
          throw file.error(header.line(), "the column " + name + " stands twice");
        }
      } else if (name.matches("node|id|name|node[ _]?id") && nodeColumn < 0) {
        nodeColumn = column;
      } else if (!name.matches(
          "|index|unnamed: 0|degree|label|name|comments?|notes?|remarks?|description")) {
        throw file.error(
            header.line(),
            "unknown column " + Cells.quote(header.cell(column)) + "; expected " + EXPECTED);
      }
    }
    // pandas leaves the index without a name.
    if (nodeColumn < 0 && header.cell(0).isEmpty()) {
      nodeColumn = 0;
    }
    if (nodeColumn < 0) {
      throw file.error(header.line(), "no column is named node");
    }
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
