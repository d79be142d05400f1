package gridlock.internal.work;

import gridlock.graph.Graph;
import gridlock.internal.Digest;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.store.Header;
import gridlock.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** All that decides a job's results, as text for its checkpoints. Keys and spellings are format. */
public final class Settings {
  private final Map<String, String> values = new LinkedHashMap<>();

  public Settings(String experiment, Plan plan, double dt) {
    put("experiment", experiment);
    put("random stream", RandomKey.VERSION);
    put(Plan.SEED, plan.seed());
    put(Plan.SCHEME, plan.scheme());
    put(Plan.DT, dt);
    put("--replicas", plan.replicas());
    put("--graphs", plan.graphs());
    plan.precision().ifPresent(precision -> put("--precision", precision));
  }

  public void put(String key, Object value) {
    values.put(key, value.toString());
  }

  /** Graphs count by content, so a file may move but not change. */
  public void putCases(List<Graph> graphs, List<Model> models) {
    put("--graph", graphs.stream().map(Settings::describe).collect(Collectors.joining("; ")));
    putEach("--p", models, Model::p);
    putEach("--mu", models, Model::mu);
    putEach("--eta", models, Model::eta);
    putEach("--density", models, model -> model.density().orElse(0));
    Model model = models.getFirst();
    putEach("--threshold", models, Model::threshold);
    putEach("--rate", models, Model::rate);
    putEach("--servers", models, Model::servers);
    putEach("--bias", models, Model::bias);
    if (!model.nodeParameters().isEmpty()) {
      put(
          "--node-params",
          Header.FINGERPRINT + " " + Long.toHexString(model.nodeParameters().fingerprint()));
    }
  }

  Map<String, String> toMap() {
    return values;
  }

  /** One value if all items have the same, and else a list. */
  public <T> void putEach(String key, List<T> items, Function<T, Object> value) {
    List<String> all = items.stream().map(item -> value.apply(item).toString()).toList();
    put(key, Set.copyOf(all).size() == 1 ? all.getFirst() : String.join(",", all));
  }

  private static String describe(Graph graph) {
    long digest = 0;
    for (int node = 0; node < graph.nodes(); node++) {
      digest = Digest.add(digest, graph.name(node).hashCode());
      for (int k = 0; k < graph.degree(node); k++) {
        digest =
            Digest.add(
                Digest.add(digest, graph.neighbour(node, k)),
                Double.doubleToLongBits(graph.weight(node, k)));
      }
    }
    return graph.nodes()
        + " nodes, "
        + graph.edges()
        + " edges, "
        + Header.FINGERPRINT
        + " "
        + Long.toHexString(digest);
  }
}
