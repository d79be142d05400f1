package gridlock.cli.report;

import gridlock.BadInputException;
import gridlock.experiment.Sweep;
import gridlock.experiment.Sweep.Parameter;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.model.Model;
import gridlock.theory.NotConvergedException;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The theory's lines on a sweep's plots.
 *
 * @param graph a point's first graph
 * @param predicted the theory at a point, if it is to be drawn
 */
public record SweepTheory(
    Function<SweepPoint, Graph> graph, Function<SweepPoint, Optional<Prediction>> predicted) {
  /** These take whole numbers, or in the case of the density lead to no jump. */
  private static final Set<Parameter> COARSE =
      Set.of(Parameter.THRESHOLD, Parameter.SERVERS, Parameter.DENSITY);

  /** The added places times the graph's edges, over all curves: about a second's work. */
  private static final int EFFORT = 2_000_000;

  /** Enough to narrow one jump, on any graph. */
  private static final int FEWEST_ADDED = 10;

  private static final int MOST_ADDED = 100;

  /** One way of a curve, at its points and between them. */
  NavigableMap<Double, Prediction> line(
      SweepGrid grid, Parameter axis, SweepGrid.Curve curve, boolean down) {
    NavigableMap<Double, Prediction> known = new TreeMap<>();
    for (SweepPoint point : curve.way(down)) {
      predicted.apply(point).ifPresent(state -> known.put(grid.place(point), state));
    }
    SweepPoint first = curve.points().getFirst();
    boolean coarse = grid.isAlongSize() || COARSE.contains(axis) || first.model().isConserved();
    if (known.isEmpty() || coarse) {
      return known;
    }
    Graph drawn = graph.apply(first);
    boolean loop = !curve.way(true).isEmpty();
    int curves = Math.min(grid.curves.size(), Plot.MAX_CURVES);
    return TheoryLine.refined(
        known,
        places -> {
          try {
            return loop
                ? onLoop(drawn, axis, first.model(), known.lastKey(), places, down)
                : Theory.each(drawn, models(axis, first.model(), places));
          } catch (NotConvergedException | BadInputException _) {
            // The line keeps the places that it has, and the plot says how far apart they are.
            return List.of();
          }
        },
        Math.clamp(EFFORT / Math.max(1, drawn.edges()) / curves, FEWEST_ADDED, MOST_ADDED));
  }

  /** Each state is reached as the sweep reaches it: from the start, or by way of the top. */
  private static List<Prediction> onLoop(
      Graph graph, Parameter axis, Model start, double top, List<Double> places, boolean down) {
    List<Double> path = new ArrayList<>(List.of(axis.of(start)));
    if (down) {
      path.add(top);
    }
    int lead = path.size();
    path.addAll(down ? places.reversed() : places);
    List<Prediction> states =
        Theory.along(graph, models(axis, start, path)).subList(lead, path.size());
    return down ? states.reversed() : states;
  }

  private static List<Model> models(Parameter axis, Model like, List<Double> places) {
    double[] values = places.stream().mapToDouble(Double::doubleValue).toArray();
    return Sweep.over(axis, values).models(like).stream().map(List::getFirst).toList();
  }
}
