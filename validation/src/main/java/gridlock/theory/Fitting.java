package gridlock.theory;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Picks and runs the theory that fits each model of a chain. See {@link Theory#along}. */
final class Fitting {
  private final Graph graph;
  private final Degrees degrees;
  private final Map<List<Double>, MeanField> fields = new HashMap<>();

  Fitting(Graph graph) {
    this.graph = graph;
    degrees = Degrees.of(graph);
  }

  List<Prediction> along(List<Model> models) {
    Iterative iterative = Iterative.fromFree(graph, Iterative.DEFAULT_ITERATIONS);
    List<Prediction> predictions = new ArrayList<>();
    for (Model model : models) {
      boolean jammed = !predictions.isEmpty() && predictions.getLast().rho() > 0;
      Supplier<Prediction> approximate =
          isRegular(model)
              ? () -> field(model).follow(List.of(model.p()), jammed).getFirst()
              : () -> iterative.solve(model);
      predictions.add(Theory.exact(graph, model).orElseGet(approximate).withoutNodes());
    }
    return predictions;
  }

  /** See {@link Theory#critical}. */
  CriticalPoints critical(Model model) {
    if (model.isConserved()) {
      throw new BadInputException("critical points are for the open model; leave out --density");
    }
    Network network = model.on(graph).atMeanP(1);
    Jackson jackson = new Jackson(network);
    double saturation = 1 / jackson.peak();
    if (Jackson.applies(network)) {
      return CriticalPoints.jackson(network, saturation, jackson.busiest());
    }
    if (!isRegular(model)) {
      return CriticalPoints.iterative(network, saturation);
    }
    boolean unbounded = model.threshold() == Integer.MAX_VALUE;
    PhaseDiagram.Lines lines =
        (unbounded ? MeanField.unbounded(degrees, model) : field(model)).lines();
    double onset = lines.pc();
    double recovery = Double.isNaN(lines.p2()) ? onset : Math.min(onset, lines.p2());
    return new CriticalPoints(
        "ensemble", onset, recovery, Collections.nCopies(graph.nodes(), onset));
  }

  private boolean isRegular(Model model) {
    return degrees.min() == degrees.max() && !graph.weighted() && MeanField.applies(model);
  }

  private MeanField field(Model model) {
    return fields.computeIfAbsent(
        List.of(model.mu(), model.eta(), model.rate(), (double) model.threshold()),
        _ -> MeanField.of(degrees, model));
  }
}
