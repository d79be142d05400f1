package gridlock.model;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.internal.Digest;
import gridlock.internal.formats.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values that replace the model's own at some nodes, which are named as in the graph. Immutable.
 */
public final class NodeParameters {
  /** No replacement anywhere. */
  public static final NodeParameters NONE = new NodeParameters(Map.of(), null);

  private final Map<NodeParameter, Map<String, Double>> values;
  private final int hash;

  /** Where the values were read, so that a message can name the line. */
  private final @Nullable NodeParameterFile file;

  private NodeParameters(
      Map<NodeParameter, Map<String, Double>> values, @Nullable NodeParameterFile file) {
    this.values = values;
    this.file = file;
    hash = values.hashCode();
  }

  private NodeParameters(NodeParameterFile file) {
    this(file.values, file);
  }

  /** Reads a table with the columns node, and any of p, mu, r, eta and threshold. */
  public static NodeParameters read(Path path) {
    return new NodeParameters(TextFile.read(path, null, NodeParameterFile::new));
  }

  /** As {@link #read(Path)}, for a file that is neither Unicode nor Windows-1252. */
  public static NodeParameters read(Path path, Charset encoding) {
    return new NodeParameters(TextFile.read(path, encoding, NodeParameterFile::new));
  }

  /** These values, with one parameter given for the named nodes. */
  public NodeParameters with(NodeParameter parameter, Map<String, Double> byNode) {
    String name = parameter.name().toLowerCase(Locale.ROOT);
    byNode.forEach((node, value) -> parameter.check(name + " of node " + node, value));
    Map<NodeParameter, Map<String, Double>> copy = new EnumMap<>(NodeParameter.class);
    copy.putAll(values);
    copy.put(parameter, new LinkedHashMap<>(byNode));
    return new NodeParameters(copy, file);
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  /** Whether some node has its own value of the parameter. */
  public boolean gives(NodeParameter parameter) {
    return values.containsKey(parameter);
  }

  /** A digest of the values, whatever their order, by which a checkpoint knows them again. */
  public long fingerprint() {
    long sum = 0;
    for (Map.Entry<NodeParameter, Map<String, Double>> column : values.entrySet()) {
      long start = column.getKey().name().hashCode();
      for (Map.Entry<String, Double> cell : column.getValue().entrySet()) {
        sum +=
            Digest.add(
                Digest.add(start << 32, cell.getKey().hashCode()),
                Double.doubleToLongBits(cell.getValue()));
      }
    }
    return sum;
  }

  /** Equal if they give the same values, wherever those were read. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeParameters that && hash == that.hash && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** The parameter at each node of the graph. */
  double[] on(Graph graph, NodeParameter parameter, double elsewhere) {
    double[] result = new double[graph.nodes()];
    Arrays.fill(result, elsewhere);
    Map<String, Double> given = values.get(parameter);
    if (given != null) {
      for (String node : given.keySet()) {
        if (!graph.sourceHas(node)) {
          throw file == null
              ? new BadInputException("--node-params: the graph has no node " + node)
              : file.unknown(node);
        }
      }
      for (int node = 0; node < result.length; node++) {
        String name = graph.name(node);
        if (file != null) {
          file.requireNotHidden(name);
        }
        result[node] = given.getOrDefault(name, elsewhere);
      }
    }
    return result;
  }
}
