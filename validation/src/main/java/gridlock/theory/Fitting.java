package gridlock.theory;

import gridlock.graph.Graph;
import gridlock.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
      Prediction whole =
          Theory.exact(graph, model)
              .orElseGet(
                  () ->
                      isRegular(model)
                          ? field(model).follow(List.of(model.p()), jammed).getFirst()
                          : iterative.solve(model));
      predictions.add(whole.withoutNodes());
    }
    return predictions;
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
