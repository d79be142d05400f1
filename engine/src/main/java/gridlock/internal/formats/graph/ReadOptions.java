package gridlock.internal.formats.graph;

import gridlock.graph.GraphFormat;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to read a graph file; null leaves a choice to the file's content.
 *
 * @param columns none, or the two ends and perhaps the weight, each by name or by number from 1
 */
public record ReadOptions(
    Path path,
    GraphFormat format,
    boolean weighted,
    @Nullable Boolean header,
    @Nullable Charset encoding,
    List<String> columns) {

  public ReadOptions withFormat(GraphFormat format) {
    return new ReadOptions(path, format, weighted, header, encoding, columns);
  }

  public ReadOptions withWeights() {
    return new ReadOptions(path, format, true, header, encoding, columns);
  }

  public ReadOptions withHeader(boolean header) {
    return new ReadOptions(path, format, weighted, header, encoding, columns);
  }

  public ReadOptions withEncoding(Charset encoding) {
    return new ReadOptions(path, format, weighted, header, encoding, columns);
  }

  public ReadOptions withColumns(List<String> columns) {
    return new ReadOptions(path, format, weighted, header, encoding, columns);
  }
}
