package gridlock.internal.formats.parsers;

import gridlock.internal.EdgeList;
import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.edges.ColumnNames;
import gridlock.internal.formats.edges.EdgeColumns;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The road networks of the TransportationNetworks collection: metadata, then a link to a row. */
final class TntpParser {
  /** The format's own order, for a file that names no columns. */
  private static final List<String> STANDARD =
      List.of(
          "init_node term_node capacity length free_flow_time b power speed toll link_type"
              .split(" "));

  private final Lines lines;
  private final ReadGraph graph;
  private List<String> header = STANDARD;
  private int links = -1;

  TntpParser(ReadGraph graph) {
    this.graph = graph;
    lines = graph.file.open();
  }

  void parse() {
    String line = lines.nextContent("#");
    for (; line != null && "<~".indexOf(line.charAt(0)) >= 0; line = lines.nextContent("#")) {
      heading(line);
    }
    if (links < 0 || line == null) {
      throw lines.error(
          "expected <NUMBER OF LINKS> and the links; of a TNTP data set, give the file ending in _net");
    }
    int width = cells(line, Cells.BLANKS).size();
    EdgeColumns columns = columns(width);
    graph.directed = true;
    for (; line != null; line = lines.nextContent("~#")) {
      List<String> cells = cells(line, Cells.BLANKS);
      // Only tabs show an empty cell.
      cells = cells.size() < width ? cells(line, '\t') : cells;
      if (cells.size() != width
          || width < 2
          || !Numbers.isWhole(cells.get(columns.source()))
          || !Numbers.isWhole(cells.get(columns.target()))) {
        throw lines.error(
            "expected a link with %s columns and two node numbers, not %s"
                .formatted(Math.max(2, width), Cells.quote(line)));
      }
      int from = graph.node(cells.get(columns.source()), lines.number());
      int to = graph.node(cells.get(columns.target()), lines.number());
      graph.edge(
          from, to, columns.weight() < 0 ? null : cells.get(columns.weight()), lines.number());
    }
    int found = graph.edges.size();
    if (found < links) {
      throw lines.error("the file is cut short after %s of %s links".formatted(found, links));
    }
    if (found > links) {
      graph.note("the file has %s links, and states %s".formatted(found, links));
    }
    if (graph.isWeighted()) {
      averageWeights();
    }
  }

  private void heading(String line) {
    if (line.startsWith("~")) {
      String text = line.substring(1).strip();
      List<String> names = cells(text, text.contains("\t") ? '\t' : Cells.BLANKS);
      // Any other line with a ~ is a comment. Between blanks, "Init node" would be two names.
      if (new ColumnNames(names).startsWithEnds()) {
        header = names;
      }
      return;
    }
    String[] parts = line.substring(1).split(">", 2);
    String value = parts.length > 1 ? parts[1].strip() : "";
    switch (parts[0].strip().toUpperCase(Locale.ROOT)) {
      case "NUMBER OF NODES" -> graph.statedNodes = graph.count("nodes", value, lines.number());
      case "NUMBER OF LINKS" -> links = graph.count("links", value, lines.number());
      default -> {}
    }
  }

  private EdgeColumns columns(int width) {
    ColumnNames names = new ColumnNames(header);
    EdgeColumns columns = EdgeColumns.given(graph, names, width).orElse(new EdgeColumns(0, 1));
    if (graph.isWeighted() && columns.weight() < 0) {
      throw graph.file.error(
          "has no column that is the weight; choose one, as in --columns 1,2,%s"
              .formatted(Cells.shorten(names.shown(2))));
    }
    columns.report(graph, names, IntStream.range(0, width));
    return columns;
  }

  /** A road is a link each way, and the two often differ. An edge has one weight: their mean. */
  private void averageWeights() {
    EdgeList edges = graph.edges;
    Map<Long, List<Integer>> linksByEnds = new HashMap<>();
    for (int link = 0; link < edges.size(); link++) {
      long ends = EdgeList.pair(edges.end(2 * link), edges.end(2 * link + 1));
      linksByEnds.computeIfAbsent(ends, _ -> new ArrayList<>()).add(link);
    }
    int averaged = 0;
    for (List<Integer> road : linksByEnds.values()) {
      if (road.stream().anyMatch(link -> edges.weight(link) != edges.weight(road.getFirst()))) {
        double sum = road.stream().mapToDouble(edges::weight).reduce(0, Double::sum);
        road.forEach(link -> edges.setWeight(link, sum / road.size()));
        averaged++;
      }
    }
    if (averaged > 0) {
      graph.note("edges whose links differ in weight (" + averaged + ") have the mean");
    }
  }

  /** A row ends in a semicolon, with or without a blank before it. */
  private static List<String> cells(String line, char delimiter) {
    int end = line.indexOf(';');
    return Cells.splitOrNone(end < 0 ? line : line.substring(0, end), delimiter);
  }
}
