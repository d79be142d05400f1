package gridlock.internal.formats.parsers;

import gridlock.BadInputException;
import gridlock.graph.GraphFormat;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.TextFile;
import gridlock.internal.formats.edges.EdgeListParser;
import gridlock.internal.formats.graph.ReadGraph;
import gridlock.internal.formats.graph.ReadOptions;
import java.io.IOException;
import java.util.Locale;

/** Hands a graph file to the parser of its format. */
public final class GraphReader {
  private final TextFile file;
  private final ReadOptions options;

  private GraphReader(TextFile file, ReadOptions options) {
    this.file = file;
    this.options = options;
  }

  public static ReadGraph read(ReadOptions options) {
    return TextFile.read(
        options.path(), options.encoding(), file -> new GraphReader(file, options).read());
  }

  private ReadGraph read() throws IOException {
    boolean open = options.format() == GraphFormat.AUTO;
    GraphFormat format = open ? FormatDetector.detect(file, options) : options.format();
    if (open && format == GraphFormat.METIS) {
      return metisOrEdges();
    }
    ReadGraph graph = new ReadGraph(file, format, options.weighted());
    try {
      return parse(graph, false);
    } catch (BadInputException e) {
      // Stored checkpoints know nodes by the names that all formats share, in which 1.0 is 1 and
      // 01 is not. A format's own rule for ids applies where the file needs it.
      if (graph.idsInDoubt() && hasRuleForIds(format)) {
        return parse(new ReadGraph(file, format, options.weighted()), true);
      }
      throw e;
    }
  }

  /** METIS has no mark, but its counts and its symmetry hold for an edge list only by design. */
  private ReadGraph metisOrEdges() throws IOException {
    ReadGraph graph = new ReadGraph(file, GraphFormat.METIS, options.weighted());
    MetisParser parser = new MetisParser(graph);
    try (Lines lines = file.open()) {
      parser.parse(lines);
      return graph.finish();
    } catch (BadInputException e) {
      if (parser.isEvident() || file.hasExtension("graph", "metis")) {
        throw new BadInputException(
            e.getMessage() + " (read as METIS; for an edge list give --format edges)", e);
      }
    }
    return parse(new ReadGraph(file, GraphFormat.EDGES, options.weighted()), false);
  }

  private ReadGraph parse(ReadGraph graph, boolean ownIds) throws IOException {
    GraphFormat format = graph.format();
    if (!options.columns().isEmpty() && !hasColumns(format)) {
      throw file.error(
          "is read as --format %s, which has no columns for --columns to choose"
              .formatted(format.name().toLowerCase(Locale.ROOT)));
    }
    if (ownIds && format != GraphFormat.GML) {
      graph.useExactIds();
    }
    try (Lines lines = file.open()) {
      switch (format) {
        case MTX -> new MatrixMarketParser(lines, graph).parse();
        case GML -> new GmlParser(lines, graph, weight(graph), ownIds).parse();
        case GRAPHML -> XmlFile.parse(file, lines, new GraphMlParser(graph, weight(graph)));
        case GEXF -> XmlFile.parse(file, lines, new GexfParser(graph, weight(graph)));
        case PAJEK -> new PajekParser(lines, graph).parse();
        case METIS -> new MetisParser(graph).parse(lines);
        case TNTP -> new TntpParser(lines, graph, options.columns()).parse();
        case DIMACS -> new DimacsParser(lines, graph, options.columns()).parse();
        case SIF -> SifParser.parse(lines, graph);
        case ADJLIST -> AdjacencyListParser.parse(lines, graph);
        case AUTO, EDGES, NAMES, MATRIX -> EdgeListParser.parse(lines, graph, options);
      }
    }
    return graph.finish();
  }

  private WeightAttribute weight(ReadGraph graph) {
    return new WeightAttribute(graph, options.columns());
  }

  private static boolean hasRuleForIds(GraphFormat format) {
    return format == GraphFormat.GML || format == GraphFormat.GRAPHML || format == GraphFormat.GEXF;
  }

  private static boolean hasColumns(GraphFormat format) {
    return switch (format) {
      case AUTO, EDGES, NAMES, TNTP, DIMACS, GML, GRAPHML, GEXF -> true;
      case MTX, PAJEK, METIS, SIF, ADJLIST, MATRIX -> false;
    };
  }
}
