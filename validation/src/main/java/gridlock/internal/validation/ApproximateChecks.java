package gridlock.internal.validation;

import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.theory.Degrees;
import gridlock.theory.Iterative;
import gridlock.theory.MeanField;
import gridlock.theory.Prediction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Comparisons in which one side is an approximation, each with a tolerance for that. */
final class ApproximateChecks {
  /** What the neglect of correlations between neighbours may cost. */
  static final double MEAN_FIELD = 0.05;

  private static final double VARIANCE = 0.02;
  private static final double ORDER = 0.4;

  /** The graphs are part of the check, so they do not follow its seed. */
  private static final long GRAPH_SEED = 1;

  private final SimulatorUnderTest simulator;

  ApproximateChecks(SimulatorUnderTest simulator) {
    this.simulator = simulator;
  }

  List<Supplier<List<Check>>> all() {
    Graph regular = GraphSource.regular(1000, 4).draw(GRAPH_SEED, 0);
    Graph scaleFree = GraphSource.scaleFree(3000, 3, 2, 54).draw(GRAPH_SEED, 0);
    Graph dense = GraphSource.scaleFree(1000, 3, 10, 100).draw(GRAPH_SEED, 0);
    return List.of(
        () -> meanFields("regular, free", regular, Model.open(0.1, 0.2).withEta(0.5)),
        () -> meanFields("regular, congested", regular, Model.open(0.3, 0.2).withEta(0.5)),
        () -> meanFields("scale-free, free", scaleFree, Model.open(0.008, 0.2).withEta(0.1)),
        () -> meanFields("scale-free, congested", scaleFree, Model.open(0.15, 0.2).withEta(0.1)),
        () -> meanFields("dense scale-free, congested", dense, Model.open(0.15, 0.2).withEta(0.1)),
        () -> convergence(Scheme.PAIRWISE),
        () -> convergence(Scheme.SYNCHRONOUS));
  }

  private List<Check> meanFields(String name, Graph graph, Model model) {
    int replicas = Math.max(32, simulator.scaled(64));
    RunResult run =
        simulator.simulation(graph, model, Scheme.SHARED_CLOCK, replicas).run(2000, 1000);
    Prediction iterative = Iterative.fromFree(graph, Iterative.DEFAULT_ITERATIONS).solve(model);
    Degrees degrees = Degrees.of(graph);
    Prediction ensemble = MeanField.of(degrees, model).follow(List.of(model.p()), false).getFirst();
    // The ensemble replaces a node's z neighbours by their mean, which is right to order 1 / z.
    double annealing = degrees.min() == graph.maxDegree() ? MEAN_FIELD : 1 / degrees.mean();
    List<Check> checks = new ArrayList<>();
    checks.add(compare(name, run, iterative, MEAN_FIELD));
    checks.add(compare(name, run, ensemble, annealing));
    if (iterative.rho() == 0 && run.degrees().size() == 1) {
      double expected = run.density().mean() * (1 + run.density().mean());
      String law = name + ": variance = mean (1 + mean)";
      checks.add(Check.near(law, run.variance(), expected, VARIANCE * expected));
    }
    return checks;
  }

  private static Check compare(String name, RunResult run, Prediction prediction, double share) {
    boolean congested = prediction.rho() > 0;
    double expected = congested ? prediction.rho() : prediction.density();
    String what = name + ": " + prediction.theory() + (congested ? " rho" : " density");
    return Check.near(what, congested ? run.rho() : run.density(), expected, share * expected);
  }

  /**
   * The error at three dt against the master equation. In a transient both schemes are first order.
   */
  private List<Check> convergence(Scheme scheme) {
    int[] start = {3, 0, 0};
    double time = 1;
    Model model = ExactChecks.OPEN;
    MasterEquation equation = new MasterEquation(model.on(ExactChecks.PATH), 12);
    double[] law = equation.after(start, time);
    ToDoubleFunction<int[]> observable = queues -> queues[1] == 0 ? 1 : 0;
    IntToDoubleFunction term =
        state -> law[state] * observable.applyAsDouble(equation.space.queues(state));
    double exact = IntStream.range(0, law.length).mapToDouble(term).sum();
    List<Check> checks = new ArrayList<>();
    List<Estimate> errors = new ArrayList<>();
    for (double dt : new double[] {0.5, 0.25, 0.125}) {
      // With fewer replicas, noise would swamp the error at the smallest dt.
      int count = 1_000_000;
      StateCounts counts = new StateCounts(equation.space, count);
      Simulation simulation = simulator.simulation(ExactChecks.PATH, model, scheme, count);
      simulation.withDt(dt).snapshots(start, time, counts);
      Estimate measured = counts.mean(observable);
      errors.add(new Estimate(measured.mean() - exact, measured.stderr()));
      checks.add(
          Check.near(scheme + ": a transient at dt = " + dt, measured, exact, 0.5 * dt * exact));
    }
    Estimate coarse = errors.getFirst();
    Estimate fine = errors.getLast();
    double logRatio = Math.log(Math.abs(coarse.mean() / fine.mean()));
    double error = Math.hypot(coarse.stderr() / coarse.mean(), fine.stderr() / fine.mean());
    Estimate slope = new Estimate(logRatio, error).times(1 / Math.log(4));
    checks.add(Check.near(scheme + ": order in dt", slope, 1, ORDER));
    return checks;
  }
}
