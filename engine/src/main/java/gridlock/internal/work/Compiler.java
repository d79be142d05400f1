package gridlock.internal.work;

import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.Memory;
import gridlock.internal.Require;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Draws a job's graphs and compiles its programs, and keeps the latest for other workers. */
public final class Compiler {
  private static final int MAX_KEPT = 64;

  /** Sources are compared by identity. */
  private record Draw(GraphSource source, int index) {}

  private record ProgramKey(Draw draw, Model model, double dt) {}

  private final Plan plan;
  private final Map<GraphSource, Graph> firsts = new LinkedHashMap<>();
  private final LruCache<Draw, Graph> graphs;
  private final LruCache<ProgramKey, Compiled> programs;
  private final double bytes;

  public Compiler(Plan plan, List<GraphSource> sources) {
    this.plan = plan;
    double one = 0;
    for (GraphSource source : sources) {
      if (plan.graphs() > 1 && !source.isRandom()) {
        throw new BadInputException(
            "--graphs needs a random graph, and " + source + " is a fixed one");
      }
      Graph graph = source.draw(plan.seed(), 0);
      firsts.put(source, graph);
      boolean ownTables = graph.weighted() || !plan.model().nodeParameters().isEmpty();
      one = Math.max(one, 130.0 * graph.nodes() + (ownTables ? 330.0 : 90.0) * graph.edges());
    }
    Memory.require("this graph", one);
    int kept = (int) Math.clamp(Memory.available() / 16 / one, 1, MAX_KEPT);
    bytes = one * kept;
    graphs = new LruCache<>(kept, draw -> draw.source().draw(plan.seed(), draw.index()));
    programs = new LruCache<>(kept, this::build);
  }

  /** The memory that graphs and programs may come to. */
  public double bytes() {
    return bytes;
  }

  /** The model's program on the first graph that has the most nodes. */
  public Compiled largest(Model model, double dt) {
    Comparator<GraphSource> bySize = Comparator.comparingInt(source -> first(source).nodes());
    return compile(Collections.max(firsts.keySet(), bySize), 0, model, dt);
  }

  public Graph first(GraphSource source) {
    return requireNonNull(firsts.get(source));
  }

  public Compiled compile(GraphSource source, int graph, Model model, double dt) {
    return programs.get(new ProgramKey(new Draw(source, graph), model, dt));
  }

  private Compiled build(ProgramKey wanted) {
    Draw draw = wanted.draw();
    Network network =
        wanted.model().on(draw.index() == 0 ? first(draw.source()) : graphs.get(draw));

    double largest = TimeScales.of(network, plan.scheme()).largestDt();
    if (wanted.dt() > largest) {
      throw new BadInputException(
          "graph number %s needs a --dt of at most %s"
              .formatted(draw.index(), Require.show(largest)));
    }
    return Compiled.of(network, plan.scheme(), wanted.dt());
  }
}
