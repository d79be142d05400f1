package gridlock.graph;

import gridlock.BadInputException;
import gridlock.internal.formats.graph.ReadGraph;
import gridlock.internal.formats.graph.ReadOptions;
import gridlock.internal.formats.parsers.GraphReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** A network file, plain or gzipped, and how to read it. Immutable. */
public final class GraphFile {
  private final ReadOptions options;

  private GraphFile(ReadOptions options) {
    this.options = options;
  }

  public static GraphFile at(Path path) {
    return new GraphFile(new ReadOptions(path, GraphFormat.AUTO, false, null, null, List.of()));
  }

  public GraphFile withFormat(GraphFormat format) {
    return new GraphFile(options.withFormat(format));
  }

  /** Reads the edges' weights, which are otherwise passed over. */
  public GraphFile withWeights() {
    return new GraphFile(options.withWeights());
  }

  /** Says whether an edge list's first row is a header, where its content leaves that open. */
  public GraphFile withHeader(boolean header) {
    return new GraphFile(options.withHeader(header));
  }

  /** Names the encoding of a file that is neither Unicode nor Windows-1252. */
  public GraphFile withEncoding(Charset encoding) {
    return new GraphFile(options.withEncoding(encoding));
  }

  /** Says which columns hold an edge's ends, each by its name or by its number from 1. */
  public GraphFile withColumns(String from, String to) {
    return withColumns(List.of(from, to));
  }

  /** As {@link #withColumns(String, String)}, and reads the weights from a third column. */
  public GraphFile withColumns(String from, String to, String weight) {
    return withColumns(List.of(from, to, weight)).withWeights();
  }

  private GraphFile withColumns(List<String> columns) {
    if (columns.stream().anyMatch(column -> column.isBlank() || column.matches("0+"))) {
      throw new BadInputException(
          "--columns takes names, or numbers from 1, not " + String.join(",", columns));
    }
    return new GraphFile(options.withColumns(columns.stream().map(String::strip).toList()));
  }

  /**
   * Reads the graph. Nodes are put in order of id, numbers before names, so the result does not
   * depend on the format or on the order of the edges.
   */
  public Graph read() {
    ReadGraph read = GraphReader.read(options);
    IntFunction<String> names = read.sortNodes();
    Origin origin =
        new Origin(
            options.path().toString(),
            read.nodes(),
            names,
            read.details.labels(),
            read.details::position,
            read.membership(),
            read.directed,
            Optional.of(read.reading()),
            read.notes(),
            0);
    return Simplifier.simplify(read.edges, origin);
  }
}
