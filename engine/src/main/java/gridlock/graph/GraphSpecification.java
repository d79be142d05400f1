package gridlock.graph;

import gridlock.BadInputException;
import gridlock.internal.GeneratorNames;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads {@code family:key=value,...}. */
final class GraphSpecification {

  private final String family;
  private final Map<String, String> values = new LinkedHashMap<>();

  private GraphSpecification(String family, String settings) {
    this.family = family;
    for (String setting : settings.split(",", -1)) {
      String[] parts = setting.split("=", -1);
      if (parts.length != 2) {
        throw error("expected key=value, not '" + setting + "'");
      }
      if (values.put(parts[0].strip(), parts[1].strip()) != null) {
        throw error(parts[0] + " is given twice");
      }
    }
  }

  static GraphSource parse(String text, Function<GraphFile, GraphFile> options) {
    String[] parts = text.split(":", 2);
    if (GeneratorNames.isGenerator(text)) {
      return new GraphSpecification(parts[0], parts[1]).source();
    }
    Path path;
    try {
      path = Path.of(text);
    } catch (InvalidPathException e) {
      throw new BadInputException("--graph: " + e.getMessage(), e);
    }
    if (!Files.exists(path) && (text.contains("=") || GeneratorNames.example(text).isPresent())) {
      throw new BadInputException(
          "--graph %s is neither a file nor a generator; those are written %s"
              .formatted(text, GeneratorNames.EXAMPLES));
    }
    return GraphSource.of(options.apply(GraphFile.at(path)).read());
  }

  private GraphSource source() {
    String seed = family.equals("lattice") ? null : values.remove("seed");
    GraphSource source =
        switch (family) {
          case "lattice" -> GraphSource.lattice(whole("L", null));
          case "regular" -> GraphSource.regular(whole("n", null), whole("k", null));
          case "erdos-renyi" -> GraphSource.erdosRenyi(whole("n", null), number("z", null));
          case "barabasi-albert" -> GraphSource.barabasiAlbert(whole("n", null), whole("m", null));
          case "watts-strogatz" ->
              GraphSource.wattsStrogatz(whole("n", null), whole("k", null), number("beta", null));
          default -> {
            int nodes = whole("n", null);
            int least = whole("kmin", 2.0);
            int most = whole("kmax", Math.max(least, Math.floor(Math.sqrt(Math.max(0, nodes)))));
            yield GraphSource.scaleFree(nodes, number("gamma", 3.0), least, most);
          }
        };
    if (!values.isEmpty()) {
      throw error("unknown key " + values.keySet().iterator().next());
    }
    try {
      return seed == null ? source : source.withSeed(Long.parseLong(seed));
    } catch (NumberFormatException e) {
      throw error("seed must be a whole number, not '" + seed + "'");
    }
  }

  private int whole(String key, @Nullable Double fallback) {
    double value = number(key, fallback);
    if (value != (int) value) {
      throw error(key + " must be a whole number up to " + Integer.MAX_VALUE);
    }
    return (int) value;
  }

  private double number(String key, @Nullable Double fallback) {
    String text = values.remove(key);
    if (text == null) {
      if (fallback == null) {
        throw error(key + " is missing");
      }
      return fallback;
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw error(key + " must be a number, not '" + text + "'");
    }
  }

  private BadInputException error(String cause) {
    return new BadInputException(
        "--graph %s: %s (for example %s)"
            .formatted(family, cause, GeneratorNames.example(family).orElseThrow()));
  }
}
