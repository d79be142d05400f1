package gridlock.graph;

import gridlock.internal.formats.GraphReader;
import gridlock.internal.formats.ReadGraph;
import gridlock.internal.formats.ReadOptions;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** A network file, plain or gzipped, and how to read it. Immutable. */
public final class GraphFile {
  private final ReadOptions options;

  private GraphFile(ReadOptions options) {
    this.options = options;
  }

  public static GraphFile at(Path path) {
    return new GraphFile(new ReadOptions(path, GraphFormat.AUTO, false, null, null));
  }

  public GraphFile withFormat(GraphFormat format) {
    return new GraphFile(
        new ReadOptions(
            options.path(), format, options.weighted(), options.header(), options.encoding()));
  }

  /** Reads the edges' weights, which are otherwise passed over. */
  public GraphFile withWeights() {
    return new GraphFile(
        new ReadOptions(
            options.path(), options.format(), true, options.header(), options.encoding()));
  }

  /** Says whether an edge list's first row is a header, where its content leaves that open. */
  public GraphFile withHeader(boolean header) {
    return new GraphFile(
        new ReadOptions(
            options.path(), options.format(), options.weighted(), header, options.encoding()));
  }

  /** Names the encoding of a file that is neither Unicode nor Windows-1252. */
  public GraphFile withEncoding(Charset encoding) {
    return new GraphFile(
        new ReadOptions(
            options.path(), options.format(), options.weighted(), options.header(), encoding));
  }

  /**
   * Reads the graph. Nodes are put in order of id, numbers before names, so the result does not
   * depend on the format or on the order of the edges.
   */
  public Graph read() {
    ReadGraph read = GraphReader.read(options);
    Origin origin =
        new Origin(
            options.path().toString(),
            read.nodes(),
            read.sortNodes(),
            read.membership(),
            read.isDirected(),
            read.notes(),
            0);
    return Simplifier.simplify(read.edges(), origin);
  }
}
