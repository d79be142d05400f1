package gridlock.cli.options;

import gridlock.BadInputException;
import gridlock.graph.GraphFile;
import gridlock.graph.GraphFormat;
import gridlock.graph.GraphSource;
import gridlock.internal.GeneratorNames;
import gridlock.model.NodeParameters;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a network file is read. */
public final class ReadingOptions {
  @Option(
      names = "--format",
      order = 30,
      paramLabel = "NAME",
      description =
          "The file's format: auto (default), edges, names, mtx, gml, graphml, gexf, pajek, metis, tntp, dimacs, sif, adjlist or matrix.")
  private GraphFormat format = GraphFormat.AUTO;

  @Option(
      names = "--weighted",
      order = 31,
      description = "Route in proportion to the file's edge weights.")
  private boolean weighted;

  @Option(
      names = "--largest-component",
      order = 32,
      description = "Keep only the largest component.")
  private boolean largestComponent;

  @Option(names = "--header", order = 33, description = "The edge list's first row is a header.")
  private boolean header;

  @Option(names = "--no-header", order = 34, description = "The edge list's first row is an edge.")
  private boolean noHeader;

  @Option(
      names = "--encoding",
      order = 35,
      paramLabel = "NAME",
      description = "The files' encoding, if it is neither Unicode nor Windows-1252.")
  private @Nullable Charset encoding;

  @Option(
      names = "--columns",
      order = 36,
      paramLabel = "FROM,TO[,WEIGHT]",
      description = "The file's columns, by name or by number from 1. A weight implies --weighted.")
  private @Nullable String columns;

  public GraphSource source(GraphName name) {
    if (columns != null && GeneratorNames.isGenerator(name.text())) {
      throw new BadInputException("--columns needs a file, and " + name + " is a generator");
    }
    // Set here, so that the summary's settings say so too.
    weighted |= columnNames().size() == 3;
    if (header && noHeader) {
      throw new BadInputException("--header does not go with --no-header");
    }
    GraphSource source = GraphSource.parse(name.text(), this::configure);
    if (weighted && (source.isRandom() || !source.draw(0, 0).weighted())) {
      throw new BadInputException(
          "--weighted needs a file with weights, and " + name + " has none");
    }
    return largestComponent ? source.largestComponent() : source;
  }

  public void relocate(MovedFiles moved) {
    columns = moved.takeColumns(columns);
  }

  NodeParameters nodeParameters(Path file) {
    return encoding == null ? NodeParameters.read(file) : NodeParameters.read(file, encoding);
  }

  private GraphFile configure(GraphFile plain) {
    GraphFile file = plain.withFormat(format);
    file = weighted ? file.withWeights() : file;
    file = header || noHeader ? file.withHeader(header) : file;
    List<String> names = columnNames();
    file = names.size() == 2 ? file.withColumns(names.get(0), names.get(1)) : file;
    file = names.size() == 3 ? file.withColumns(names.get(0), names.get(1), names.get(2)) : file;
    return encoding == null ? file : file.withEncoding(encoding);
  }

  private List<String> columnNames() {
    List<String> names = columns == null ? List.of() : List.of(columns.split(",", -1));
    if (names.size() == 1 || names.size() > 3) {
      throw new BadInputException("--columns takes FROM,TO or FROM,TO,WEIGHT, not " + columns);
    }
    return names;
  }
}
