package gridlock.graph;

import gridlock.BadInputException;
import gridlock.internal.GeneratorNames;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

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
          case "lattice" -> GraphSource.lattice(whole("L"));
          case "regular" -> GraphSource.regular(whole("n"), whole("k"));
          case "erdos-renyi" -> GraphSource.erdosRenyi(whole("n"), number("z"));
          case "barabasi-albert" -> GraphSource.barabasiAlbert(whole("n"), whole("m"));
          case "watts-strogatz" ->
              GraphSource.wattsStrogatz(whole("n"), whole("k"), number("beta"));
          default -> scaleFree();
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

  private GraphSource scaleFree() {
    int nodes = whole("n");
    int least = values.containsKey("kmin") ? whole("kmin") : 2;
    int most = values.containsKey("kmax") ? whole("kmax") : Math.max(least, (int) Math.sqrt(nodes));
    double gamma = values.containsKey("gamma") ? number("gamma") : 3;
    return GraphSource.scaleFree(nodes, gamma, least, most);
  }

  private int whole(String key) {
    double value = number(key);
    if (value != (int) value) {
      throw error(key + " must be a whole number up to " + Integer.MAX_VALUE);
    }
    return (int) value;
  }

  private double number(String key) {
    String text = values.remove(key);
    if (text == null) {
      throw error(key + " is missing");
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
