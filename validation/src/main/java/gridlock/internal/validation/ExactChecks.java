package gridlock.internal.validation;

import gridlock.experiment.RunResult;
import gridlock.experiment.Scheme;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.model.Network;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Hypothesis tests against exact results. Warm-ups are tens of relaxation times long. */
final class ExactChecks {
  /** A triangle with a tail of two, so degrees 1 to 3. */
  static final Graph KITE = Graph.of(0, 1, 0, 2, 1, 2, 2, 3, 3, 4);

  static final Graph PATH = Graph.of(0, 1, 1, 2);

  static final Model CONSERVED =
      Model.conserved(1.2)
          .withEta(0.6)
          .withThreshold(2)
          .withBias(0.5)
          .withNodeParameters(
              NodeParameters.NONE.with(NodeParameter.RATE, Map.of("1", 0.8, "4", 0.7)));

  static final Model ROAD = Model.road(1.6, 2, 3);

  static final Model OPEN =
      Model.open(0.4, 0.3)
          .withEta(0.7)
          .withThreshold(2)
          .withNodeParameters(
              NodeParameters.NONE
                  .with(NodeParameter.P, Map.of("0", 0.6))
                  .with(NodeParameter.MU, Map.of("2", 0.5)));

  private final SimulatorUnderTest simulator;

  ExactChecks(SimulatorUnderTest simulator) {
    this.simulator = simulator;
  }

  List<Supplier<List<Check>>> all() {
    return List.of(
        () -> canonical("conserved", CONSERVED, Scheme.PAIRWISE),
        () -> canonical("road", ROAD, Scheme.PAIRWISE),
        () -> canonical("conserved", CONSERVED, Scheme.EXACT),
        () -> canonical("road", ROAD, Scheme.EXACT),
        this::jackson,
        this::masterEquation,
        this::synchronousStep,
        () -> Arrays.stream(Scheme.values()).map(this::jammedLine).toList());
  }

  private List<Check> canonical(String variant, Model model, Scheme scheme) {
    String name = scheme + ", " + variant + ": ";
    Network network = model.on(KITE);
    StateSpace space = new StateSpace(KITE.nodes(), (int) network.particles(0));
    int count = simulator.scaled(scheme == Scheme.EXACT ? 24_000 : 96_000);
    StateCounts counts = new StateCounts(space, count);
    simulator.simulation(KITE, model, scheme, count).snapshots(150, counts);
    List<Check> checks = new ArrayList<>();
    checks.add(
        counts.follows(name + "canonical measure", ExactDistributions.canonical(network, space)));
    int replicas = simulator.scaled(1024);
    RunResult run = simulator.simulation(KITE, model, scheme, replicas).run(200, 2000);
    checks.add(
        Check.mean(
            name + "canonical flux", run.flux(), Theory.canonical(KITE, model).flux(), replicas));
    if (model.eta() == 1) {
      checks.add(
          Check.never(
              name + "replicas over capacity",
              counts.count(
                  queues -> Arrays.stream(queues).anyMatch(queue -> queue > model.threshold()))));
    } else {
      checks.add(
          Check.never(
              name + "replicas that lost or gained",
              counts.count(queues -> Arrays.stream(queues).sum() != network.particles(0))));
      checks.add(counts.isUncorrelated(name + "independent replicas", 2));
    }
    return checks;
  }

  private List<Check> jackson() {
    Model model = Model.open(0.15, 0.5);
    Prediction exact = Theory.jackson(KITE, model);
    StateSpace space = new StateSpace(KITE.nodes(), 5);
    int count = simulator.scaled(24_000);
    StateCounts counts = new StateCounts(space, count);
    simulator.simulation(KITE, model, Scheme.EXACT, count).snapshots(200, counts);
    int replicas = simulator.scaled(1024);
    RunResult run = simulator.simulation(KITE, model, Scheme.EXACT, replicas).run(300, 4000);
    return List.of(
        counts.follows(
            "exact: Jackson's measure", ExactDistributions.geometric(exact.nodes(), space)),
        Check.mean("exact: Jackson's density", run.density(), exact.density(), replicas));
  }

  private List<Check> masterEquation() {
    MasterEquation equation = new MasterEquation(OPEN.on(PATH), 24);
    int count = simulator.scaled(200_000);
    StateCounts counts = new StateCounts(equation.space, count);
    simulator.simulation(PATH, OPEN, Scheme.EXACT, count).snapshots(6, counts);
    return List.of(
        counts.follows("exact: master equation with rejection", equation.after(new int[3], 6)));
  }

  private List<Check> synchronousStep() {
    int[] start = {2, 1, 2, 0, 1};
    double dt = 0.75;
    StateSpace space = new StateSpace(KITE.nodes(), 6);
    int count = simulator.scaled(200_000);
    StateCounts counts = new StateCounts(space, count);
    simulator
        .simulation(KITE, OPEN, Scheme.SYNCHRONOUS, count)
        .withDt(dt)
        .snapshots(start, dt, counts);
    return List.of(
        counts.follows(
            "synchronous: one-step law",
            ExactDistributions.synchronousStep(OPEN.on(KITE), start, dt, space)));
  }

  private Check jammedLine(Scheme scheme) {
    Model model = Model.open(0.6, 0.2).withEta(0.5);
    int replicas = simulator.scaled(512);
    RunResult run =
        simulator
            .simulation(GraphSource.lattice(6).draw(0, 0), model, scheme, replicas)
            .run(400, 400);
    return Check.mean(
        scheme + ": jammed line, rho",
        run.rho(),
        1 - (1 - model.eta()) * model.mu() / model.p(),
        replicas);
  }
}
