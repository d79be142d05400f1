package gridlock.internal.formats.parsers;

import gridlock.BadInputException;
import gridlock.graph.GraphFormat;
import gridlock.internal.formats.TextFile;
import gridlock.internal.formats.edges.EdgeListParser;
import gridlock.internal.formats.graph.ReadGraph;
import gridlock.internal.formats.graph.ReadOptions;
import java.util.Locale;

/** Hands a graph file to the parser of its format. */
public final class GraphReader {
  private GraphReader() {}

  public static ReadGraph read(ReadOptions options) {
    return TextFile.read(options.path(), options.encoding(), file -> read(file, options));
  }

  private static ReadGraph read(TextFile file, ReadOptions options) {
    boolean open = options.format() == GraphFormat.AUTO;
    GraphFormat format = open ? FormatDetector.detect(file, options) : options.format();
    ReadGraph graph = new ReadGraph(file, options, format);
    if (open && format == GraphFormat.METIS) {
      return metisOrEdges(graph);
    }
    try {
      return parse(graph, false);
    } catch (BadInputException e) {
      // Stored checkpoints know nodes by the names that all formats share, in which 1.0 is 1 and
      // 01 is not. A format's own rule for ids applies where the file needs it.
      if (graph.idsInDoubt && hasRuleForIds(format)) {
        return parse(new ReadGraph(file, options, format), true);
      }
      throw e;
    }
  }

  /** METIS has no mark, but its counts and its symmetry hold for an edge list only by design. */
  private static ReadGraph metisOrEdges(ReadGraph graph) {
    MetisParser parser = new MetisParser(graph);
    try {
      parser.parse();
      return graph.finish();
    } catch (BadInputException e) {
      if (parser.isEvident() || graph.file.hasExtension("graph", "metis")) {
        throw new BadInputException(
            e.getMessage() + " (read as METIS; for an edge list give --format edges)", e);
      }
    }
    return parse(new ReadGraph(graph.file, graph.options, GraphFormat.EDGES), false);
  }

  private static ReadGraph parse(ReadGraph graph, boolean ownIds) {
    if (!graph.options.columns().isEmpty() && !hasColumns(graph.format)) {
      throw graph.file.error(
          "is read as --format %s, which has no columns for --columns to choose"
              .formatted(graph.format.name().toLowerCase(Locale.ROOT)));
    }
    graph.exactIds = ownIds && graph.format != GraphFormat.GML;
    switch (graph.format) {
      case MTX -> new MatrixMarketParser(graph).parse();
      case GML -> new GmlParser(graph, ownIds).parse();
      case GRAPHML -> new GraphMlParser(graph).parse();
      case GEXF -> new GexfParser(graph).parse();
      case PAJEK -> new PajekParser(graph).parse();
      case METIS -> new MetisParser(graph).parse();
      case TNTP -> new TntpParser(graph).parse();
      case DIMACS -> new DimacsParser(graph).parse();
      case SIF -> SifParser.parse(graph);
      case ADJLIST -> AdjacencyListParser.parse(graph);
      case AUTO, EDGES, NAMES, MATRIX -> EdgeListParser.parse(graph);
    }
    return graph.finish();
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
