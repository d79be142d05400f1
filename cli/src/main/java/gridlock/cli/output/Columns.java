package gridlock.cli.output;

import gridlock.experiment.RunResult;
import gridlock.experiment.RunResult.Bin;
import gridlock.experiment.RunResult.DegreeClass;
import gridlock.experiment.RunResult.Queues;
import gridlock.graph.Cleanup;
import gridlock.graph.Graph;
import gridlock.graph.Reading;
import gridlock.internal.steady.Observable;
import gridlock.model.Model;
import gridlock.theory.CriticalPoints;
import gridlock.theory.Prediction;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The keys and columns that simulation and theory share, so that their files join. */
public final class Columns {
  private static final int FIRST_SHOWN = 5;

  private Columns() {}

  public static Map<String, Object> graph(Graph graph) {
    Cleanup cleanup = graph.cleanup();
    Map<String, Object> values =
        Json.object(
            "source", graph.toString(),
            "nodes", graph.nodes(),
            "edges", graph.edges(),
            "max_degree", graph.maxDegree(),
            "mean_degree", 2.0 * graph.edges() / graph.nodes(),
            "components", graph.components(),
            "isolated_nodes", cleanup.isolatedNodes(),
            "self_loops", cleanup.selfLoops(),
            "repeated_edges", cleanup.repeatedEdges(),
            "reversed_edges", cleanup.reversedEdges());
    if (graph.reading().isPresent()) {
      Reading reading = graph.reading().get();
      values.put("format", reading.format().name().toLowerCase(Locale.ROOT));
      values.put("columns", reading.columns());
      values.put("unused", reading.unused());
      values.put(
          "remarks",
          graph.remarks().stream().filter(remark -> !remark.equals(reading.toString())).toList());
    }
    return values;
  }

  /**
   * What a sweep can vary. The density that was set has its own name, as {@code density} is a
   * result.
   */
  public static Table<Model> parameters(boolean conserved) {
    Table<Model> table =
        new Table<Model>(List.of())
            .with("p", Model::p)
            .with("mu", Model::mu)
            .with("eta", Model::eta);
    return conserved ? table.with("set_density", model -> model.density().orElseThrow()) : table;
  }

  public static Table<RunResult> measured(Collection<Observable> observables) {
    Table<RunResult> table = new Table<>(List.of());
    observables.forEach(
        observable -> table.with(observable.toString(), run -> observable.in(run.details())));
    return table;
  }

  public static Map<String, ToDoubleFunction<Prediction>> predicted() {
    Map<String, ToDoubleFunction<Prediction>> values = new LinkedHashMap<>();
    values.put("rho", Prediction::rho);
    values.put("density", Prediction::density);
    values.put("empty", Prediction::empty);
    values.put("full", Prediction::full);
    values.put("flux", Prediction::flux);
    values.put("velocity", Prediction::velocity);
    values.put("congested", Prediction::congested);
    return values;
  }

  public static Table<Queues> queues() {
    return new Table<Queues>(List.of())
        .with("queue", Queues::length)
        .with("variance", Queues::variance)
        .with("empty", Queues::empty)
        .with("full", Queues::full)
        .with("growth", Queues::growth);
  }

  /** The first {@code count} nodes by id, label if the graph has any, and degree. */
  public static Table<Integer> nodes(Graph graph, int count) {
    Table<Integer> table = Table.counting(count).with("node", graph::name);
    return (graph.hasLabels() ? table.with("label", graph::label) : table)
        .with("degree", graph::degree);
  }

  public static Table<Integer> nodes(Graph graph, List<Queues> nodes) {
    return nodes(graph, nodes.size()).with(queues(), nodes::get);
  }

  /** Adds the p at which theory has each node congest, and the node's rank by it. */
  public static Table<Integer> ranked(Table<Integer> nodes, CriticalPoints points) {
    return nodes.with("critical_p", points.nodes()::get).with("rank", points.ranks()::get);
  }

  /** The few nodes that theory has congest first. */
  public static Table<Integer> firstToCongest(Graph graph, CriticalPoints points) {
    List<Integer> first =
        IntStream.range(0, graph.nodes())
            .filter(node -> Double.isFinite(points.nodes().get(node)))
            .boxed()
            .sorted(Comparator.comparing(points.ranks()::get))
            .limit(FIRST_SHOWN)
            .toList();
    return ranked(new Table<>(first).with(nodes(graph, 0), node -> node), points);
  }

  public static Table<DegreeClass> degrees(List<DegreeClass> degrees) {
    return new Table<>(degrees)
        .with("degree", DegreeClass::degree)
        .with("nodes", DegreeClass::nodes)
        .with(queues(), DegreeClass::queues);
  }

  public static Table<Bin> distribution(List<Bin> bins) {
    return new Table<>(bins)
        .with("queue", Bin::shortest)
        .with("queue_max", Bin::longest)
        .with("probability", Bin::probability);
  }
}
