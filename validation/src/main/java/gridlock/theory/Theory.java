package gridlock.theory;

import gridlock.experiment.RunResult;
import gridlock.graph.Graph;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.List;
import java.util.Optional;

/**
 * The exact solutions, and the choice among all theories. See also {@link Iterative} and {@link
 * MeanField}.
 */
public final class Theory {
  private Theory() {}

  /** The conserved model's exact stationary state, at each component's own particle number. */
  public static Prediction canonical(Graph graph, Model model) {
    return Conserved.solve(model.on(graph), true);
  }

  /** The paper's product measure, which fixes the particle number only on average. */
  public static Prediction grandCanonical(Graph graph, Model model) {
    return Conserved.solve(model.on(graph), false);
  }

  /**
   * The open model's exact stationary state.
   *
   * @throws gridlock.BadInputException with rejection, or from the critical p up
   */
  public static Prediction jackson(Graph graph, Model model) {
    return Jackson.of(model.on(graph)).solve();
  }

  /**
   * Where the fitting theory has the network congest and recover, and each node congest. The
   * model's own p plays no part, except that creation rates by node keep their proportions.
   */
  public static CriticalPoints critical(Graph graph, Model model) {
    return new Fitting(graph).critical(model);
  }

  /** The exact stationary state, where one is known. */
  public static Optional<Prediction> exact(Graph graph, Model model) {
    if (model.isConserved()) {
      return Optional.of(canonical(graph, model));
    }
    Network network = model.on(graph);
    if (!Jackson.applies(network) || Jackson.trapped(network).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(Jackson.of(network)).filter(Jackson::isStationary).map(Jackson::solve);
  }

  /**
   * Where an exact solution applies to a run on this one graph and the run is far from it, says
   * how.
   */
  public static Optional<String> discrepancy(Graph graph, Model model, RunResult run) {
    return exact(graph, model).flatMap(exact -> Discrepancy.of(graph, exact, run));
  }

  /**
   * The best prediction for each model in turn, each starting from the state before and the first
   * from empty queues. That is an exact one if there is one; on a regular graph of like nodes, the
   * ensemble mean field, which knows the threshold; and otherwise the iterative equations. The
   * predictions leave out single nodes.
   */
  public static List<Prediction> along(Graph graph, List<Model> models) {
    return new Fitting(graph).along(models);
  }

  /** As {@link #along}, with every model started from empty queues. */
  public static List<Prediction> each(Graph graph, List<Model> models) {
    Fitting fitting = new Fitting(graph);
    return models.stream().map(model -> fitting.along(List.of(model)).getFirst()).toList();
  }
}
