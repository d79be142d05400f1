package gridlock.internal.validation;

import gridlock.experiment.Escape;
import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.work.Schemes;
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
import java.util.stream.IntStream;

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
    List<Supplier<List<Check>>> parts = new ArrayList<>();
    for (Scheme scheme : List.of(Scheme.SHARED_CLOCK, Scheme.EXACT, Scheme.PAIRWISE)) {
      parts.add(() -> canonical("conserved", CONSERVED, scheme));
      parts.add(() -> canonical("road", ROAD, scheme));
    }
    for (Scheme scheme : List.of(Scheme.SHARED_CLOCK, Scheme.EXACT)) {
      parts.add(() -> jackson(scheme));
      parts.add(() -> masterEquation(scheme));
      parts.add(() -> sourceToSink(scheme));
    }
    parts.add(this::everyNode);
    parts.add(this::firstPassage);
    parts.add(this::synchronousStep);
    parts.add(() -> Arrays.stream(Scheme.values()).map(this::jammedLine).toList());
    return parts;
  }

  /** A path of ten nodes, with creation at one end only, and certain absorption at the other. */
  static Graph longPath() {
    return Graph.of(IntStream.range(0, 18).map(end -> (end + 1) / 2).toArray());
  }

  static Model sourceAndSink(double p) {
    return Model.open(0, 0)
        .withNodeParameters(
            NodeParameters.NONE
                .with(NodeParameter.P, Map.of("0", p))
                .with(NodeParameter.MU, Map.of("9", 1.0)));
  }

  /**
   * In the conserved model's stationary state every edge keeps the measure, so even the replicas of
   * one group are independent.
   */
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
    RunResult run = simulator.scaled(KITE, model, scheme, 1024).run(200, 2000);
    checks.add(
        Check.mean(name + "canonical flux", run.flux(), Theory.canonical(KITE, model).flux(), run));
    if (model.eta() == 1) {
      long over =
          counts.count(queues -> Arrays.stream(queues).anyMatch(n -> n > model.threshold()));
      checks.add(Check.never(name + "replicas over capacity", over));
    } else {
      long changed = counts.count(queues -> Arrays.stream(queues).sum() != network.particles(0));
      checks.add(Check.never(name + "replicas that lost or gained", changed));
      checks.add(counts.isUncorrelated(name + "independent replicas", 2));
    }
    return checks;
  }

  private List<Check> jackson(Scheme scheme) {
    Model model = Model.open(0.15, 0.5);
    Prediction exact = Theory.jackson(KITE, model);
    StateSpace space = new StateSpace(KITE.nodes(), 5);
    int count = simulator.scaled(24_000);
    StateCounts counts = independentStates(KITE, model, scheme, space, count, 200);
    RunResult run = simulator.scaled(KITE, model, scheme, 1024).run(300, 4000);
    return List.of(
        counts.follows(
            scheme + ": Jackson's measure", ExactDistributions.geometric(exact.nodes(), space)),
        Check.mean(scheme + ": Jackson's density", run.density(), exact.density(), run));
  }

  private List<Check> masterEquation(Scheme scheme) {
    MasterEquation equation = new MasterEquation(OPEN.on(PATH), 24);
    int count = simulator.scaled(200_000);
    StateCounts counts = independentStates(PATH, OPEN, scheme, equation.space, count, 6);
    return List.of(
        counts.follows(scheme + ": master equation with rejection", equation.after(new int[3], 6)));
  }

  /**
   * Pearson's test needs independent states, so each group gives one replica, and the lanes take
   * turns.
   */
  private StateCounts independentStates(
      Graph graph, Model model, Scheme scheme, StateSpace space, int count, double time) {
    int size = Schemes.of(scheme).groupSize();
    StateCounts counts = new StateCounts(space, count);
    Simulation.Snapshots oneOfEach =
        (replica, queues) -> {
          if (replica % size == replica / size % size) {
            counts.accept(replica / size, queues);
          }
        };
    simulator.simulation(graph, model, scheme, count * size).snapshots(time, oneOfEach);
    return counts;
  }

  /** Every edge carries a net flow here, which shows an error of the step that like nodes hide. */
  private List<Check> sourceToSink(Scheme scheme) {
    Model model = sourceAndSink(0.04);
    int replicas = scheme == Scheme.EXACT ? 1024 : 16_384;
    RunResult run = simulator.scaled(longPath(), model, scheme, replicas).run(3000, 4000);
    double exact = Theory.jackson(longPath(), model).density();
    return List.of(Check.mean(scheme + ": source to sink, density", run.density(), exact, run));
  }

  private List<Check> everyNode() {
    Graph graph = GraphSource.scaleFree(40, 2.2, 1, 12).draw(1, 0);
    Model model =
        Model.open(0.02, 0.35)
            .withBias(-0.5)
            .withNodeParameters(
                NodeParameters.NONE
                    .with(NodeParameter.P, Map.of("3", 0.2, "7", 0.0))
                    .with(NodeParameter.MU, Map.of("5", 1.0, "6", 0.0))
                    .with(NodeParameter.RATE, Map.of("3", 2.0, "8", 0.4)));
    List<RunResult.Queues> exact = Theory.jackson(graph, model).nodes();
    RunResult run = simulator.scaled(graph, model, Scheme.SHARED_CLOCK, 16_384).run(300, 1000);
    String name = "shared-clock: Jackson's queue at the worst of all nodes";
    List<Check> all = new ArrayList<>();
    for (int node = 0; node < graph.nodes(); node++) {
      all.add(
          Check.mean(name, run.nodes().get(node).length(), exact.get(node).length().mean(), run));
    }
    return List.of(Check.worstOf(all));
  }

  /** The level is a rare visit here, not a jam, so it must be seen at the event. */
  private List<Check> firstPassage() {
    int replicas = simulator.scaled(160_000);
    Simulation simulation = simulator.simulation(PATH, OPEN, Scheme.SHARED_CLOCK, replicas);
    Estimate time = simulation.escape(Escape.direct().withLevel(2)).lifetime().time();
    double exact = MasterEquation.meanTimeToHold(OPEN.on(PATH), 6);
    // No clock serves more than 1,024 replicas.
    return List.of(Check.mean("shared-clock: first-passage time", time, exact, replicas / 1024));
  }

  private List<Check> synchronousStep() {
    int[] start = {2, 1, 2, 0, 1};
    double dt = 0.75;
    StateSpace space = new StateSpace(KITE.nodes(), 6);
    int count = simulator.scaled(200_000);
    StateCounts counts = new StateCounts(space, count);
    Simulation simulation = simulator.simulation(KITE, OPEN, Scheme.SYNCHRONOUS, count);
    simulation.withDt(dt).snapshots(start, dt, counts);
    double[] law = ExactDistributions.synchronousStep(OPEN.on(KITE), start, dt, space);
    return List.of(counts.follows("synchronous: one-step law", law));
  }

  private Check jammedLine(Scheme scheme) {
    Model model = Model.open(0.6, 0.2).withEta(0.5);
    Graph lattice = GraphSource.lattice(6).draw(0, 0);
    RunResult run = simulator.scaled(lattice, model, scheme, 512).run(400, 400);
    double exact = 1 - (1 - model.eta()) * model.mu() / model.p();
    return Check.mean(scheme + ": jammed line, rho", run.rho(), exact, run);
  }
}
