package gridlock.internal.formats;

import gridlock.BadInputException;
import gridlock.graph.GraphFormat;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Recognises a graph file by its content, and hands it to its parser. */
public final class GraphReader {
  private static final Pattern GML = Pattern.compile("(^|\\s)graph\\s*\\[");
  private static final Pattern METIS_HEADER =
      Pattern.compile("\\d+\\s+\\d+(\\s+[01]{1,3}(\\s+\\d+)?)?");

  private GraphReader() {}

  public static ReadGraph read(ReadOptions options) {
    return TextFile.read(options.path(), options.encoding(), file -> read(file, options));
  }

  private static ReadGraph read(TextFile file, ReadOptions options) throws IOException {
    if (options.format() != GraphFormat.AUTO) {
      return parse(file, options, options.format());
    }
    GraphFormat format = recognise(file);
    if (format != GraphFormat.METIS) {
      return parse(file, options, format);
    }
    // METIS has no mark, but its counts and its symmetry hold for an edge list only by design.
    String name = options.path().toString().toLowerCase(Locale.ROOT);
    boolean namedMetis = name.matches(".*\\.(graph|metis)(\\.gz)?");
    try {
      return parse(file, options, options.header() == null ? format : GraphFormat.EDGES);
    } catch (BadInputException notMetis) {
      if (options.header() != null) {
        throw notMetis;
      }
      if (namedMetis) {
        throw new BadInputException(
            notMetis.getMessage() + " (read as METIS; for an edge list give --format edges)",
            notMetis);
      }
      return parse(file, options, GraphFormat.EDGES);
    }
  }

  private static ReadGraph parse(TextFile file, ReadOptions options, GraphFormat format)
      throws IOException {
    ReadGraph graph = new ReadGraph(file, options.weighted());
    try (Lines lines = file.open()) {
      switch (format) {
        case MTX -> MatrixMarketParser.parse(lines, graph);
        case GML -> new GmlParser(file, lines, graph).parse();
        case GRAPHML -> new GraphMlParser(file, graph).parse(lines);
        case PAJEK -> new PajekParser(lines, graph).parse();
        case METIS -> MetisParser.parse(lines, graph);
        case AUTO, EDGES, NAMES ->
            new EdgeListParser(file, graph, format == GraphFormat.NAMES, options.header())
                .parse(lines);
      }
    }
    return graph.finish();
  }

  /** METIS here means only that the file starts as METIS does. */
  private static GraphFormat recognise(TextFile file) throws IOException {
    try (Lines lines = file.open()) {
      String first = lines.nextContent("#");
      if (first != null && first.matches("(?i)%+\\s*MatrixMarket.*")) {
        return GraphFormat.MTX;
      }
      if (first != null && first.startsWith("%")) {
        first = lines.nextContent("%#");
      }
      if (first == null) {
        throw file.error("has no edges: it is empty, or all comments");
      }
      String start = first.substring(0, Math.min(first.length(), 1000));
      if (start.matches("(?is)<(\\?xml|graphml|!|html|gexf).*")) {
        return GraphFormat.GRAPHML;
      }
      if (start.matches("(?i)\\*(network|vertices).*")) {
        return GraphFormat.PAJEK;
      }
      if (start.matches(
          "(\\{\\s*(\".*)?|\\[\\s*([\\[{].*)?|(?i)(strict\\s+)?(di)?graph\\b.*\\{.*)")) {
        throw file.error(
            "looks like JSON or DOT; save the network as an edge list, GML or GraphML");
      }
      if (METIS_HEADER.matcher(start).matches()) {
        return GraphFormat.METIS;
      }
      StringBuilder head = new StringBuilder(start);
      for (int k = 0; k < 20; k++) {
        String line = lines.nextContent("#");
        head.append('\n')
            .append(line == null ? "" : line.substring(0, Math.min(line.length(), 200)));
      }
      return GML.matcher(head).find() ? GraphFormat.GML : GraphFormat.EDGES;
    }
  }
}
