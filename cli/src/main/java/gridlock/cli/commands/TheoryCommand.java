package gridlock.cli.commands;

import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import gridlock.cli.options.DegreesFile;
import gridlock.cli.options.GraphName;
import gridlock.cli.options.ModelOptions;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.options.ReadingOptions;
import gridlock.cli.options.SeedOption;
import gridlock.cli.options.Values;
import gridlock.cli.options.WholeValues;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Sweep;
import gridlock.graph.Graph;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.theory.Degrees;
import gridlock.theory.Iterative;
import gridlock.theory.MeanField;
import gridlock.theory.PhaseDiagram;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridlock theory}. */
@Command(
    description = "Predict without simulating. --p, --eta and --density may be lists or ranges.",
    footer = {
      "%nExamples:",
      "  gridlock theory jackson --graph scale-free:n=1000",
      "  gridlock theory conserved --graph lattice:L=20 --density 1:9:1 --eta 1 --servers 2",
      "  gridlock theory iterative --graph scale-free:n=1000 --p 0.02:0.3:0.02 --eta 0.75 --hysteresis",
      "  gridlock theory phase-diagram --degrees power-law:gamma=3,kmin=2,kmax=110"
    })
public final class TheoryCommand implements Action {
  private static final List<String> KINDS =
      List.of("jackson", "conserved", "iterative", "ensemble", "phase-diagram");

  private static final List<String> TABLES =
      List.of("sweep.csv", "branches.csv", "degrees.csv", "queues.csv", "phase-diagram.csv");

  /** What {@code --start} takes. */
  enum Start {
    FREE,
    JAMMED
  }

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "THEORY",
      description = "jackson, conserved, iterative, ensemble or phase-diagram.")
  String kind;

  @Option(names = "--graph", order = 0, paramLabel = "G", description = GraphName.HELP)
  @Nullable GraphName name;

  @Option(
      names = "--degrees",
      order = 1,
      paramLabel = "P(K)",
      description =
          "For ensemble and phase-diagram, in place of --graph: a CSV of degree and nodes, or power-law:gamma=3,kmin=2,kmax=110.")
  @Nullable String degrees;

  @Option(
      names = "--grand-canonical",
      order = 20,
      description = "For conserved: fix the particle number only on average.")
  boolean grandCanonical;

  @Option(
      names = "--start",
      order = 21,
      paramLabel = "STATE",
      description =
          "For iterative and ensemble: free (default) or jammed. Each p starts from the one before.")
  Start start = Start.FREE;

  @Option(names = "--hysteresis", order = 22, description = "Go up the list and back down.")
  boolean hysteresis;

  @Option(
      names = "--max-iterations",
      order = 23,
      paramLabel = "N",
      description = "For iterative: give up after N passes (default 100000).")
  int maxIterations = Iterative.DEFAULT_ITERATIONS;

  @Mixin ModelOptions model;
  @Mixin ReadingOptions reading;
  @Mixin SeedOption seed;
  @Mixin OutputOptions output;

  @Override
  public int run(Terminal terminal) {
    checkOptions();
    Optional<Folder> out = output.given().map(folder -> folder.holding(TABLES));
    out.ifPresent(folder -> folder.requireNoResults(false));
    boolean diagram = kind.equals("phase-diagram");
    if (diagram) {
      model.defaults(Values.parse("0:1:0.02"), WholeValues.parse("inf"));
    }
    model.allowLists(
        "theory takes lists of --p, --eta and --density",
        Sweep.Parameter.P,
        Sweep.Parameter.ETA,
        Sweep.Parameter.DENSITY);
    Model first = model.first(reading, !diagram && !kind.equals("jackson"));
    Optional<Graph> graph =
        Optional.ofNullable(name).map(given -> seed.draw(reading.source(given), terminal::note));
    graph.ifPresent(terminal::describe);
    TheoryOutcome found = new TheoryOutcome(kind, graph, terminal);
    if (kind.equals("jackson") && lacksLoad(first)) {
      model.allowLists("Jackson's solution is exact only for --eta 0");
      // This refuses rejection, for which the critical points would come from another theory.
      Theory.jackson(graph.orElseThrow(), first);
      found.addCriticalPoints(Theory.critical(graph.orElseThrow(), first));
    } else if (diagram) {
      List<Double> etas = model.values(Sweep.Parameter.ETA);
      Degrees distribution = distribution(graph);
      found.addDiagram(
          first,
          isUnbounded(first)
              ? PhaseDiagram.unbounded(distribution, first, etas)
              : PhaseDiagram.of(distribution, first, etas));
    } else {
      List<TheoryOutcome.Row> rows = new ArrayList<>();
      for (List<Model> chain : chains(first)) {
        List<Prediction> predictions = solve(graph, chain, found);
        for (int k = 0; k < chain.size(); k++) {
          predictions.get(k).remarks().forEach(terminal::warn);
          boolean down =
              hysteresis ? 2 * k >= chain.size() : chain.getFirst().p() > chain.getLast().p();
          rows.add(new TheoryOutcome.Row(chain.get(k), down, predictions.get(k)));
        }
      }
      found.addPoints(first, rows, model.axes());
    }
    found.outcome.deliverIfAsked(terminal, new Invocation(spec), out, output.json());
    return 0;
  }

  private boolean lacksLoad(Model first) {
    return !first.isConserved()
        && model.values(Sweep.Parameter.P).isEmpty()
        && !first.nodeParameters().gives(NodeParameter.P);
  }

  private void checkOptions() {
    if (!KINDS.contains(kind)) {
      throw new BadInputException(
          "the theory is one of " + String.join(", ", KINDS) + "; not '" + kind + "'");
    }
    requireKind(degrees != null, "--degrees", "ensemble", "phase-diagram");
    requireKind(grandCanonical, "--grand-canonical", "conserved");
    requireKind(start != Start.FREE, "--start", "iterative", "ensemble");
    requireKind(hysteresis, "--hysteresis", "iterative", "ensemble");
    requireKind(maxIterations != Iterative.DEFAULT_ITERATIONS, "--max-iterations", "iterative");
    if ((name == null) == (degrees == null)) {
      throw new BadInputException(
          "give --graph or, for ensemble and phase-diagram, --degrees in its place");
    }
    if (kind.equals("conserved") && model.values(Sweep.Parameter.DENSITY).isEmpty()) {
      throw new BadInputException("theory conserved needs --density");
    }
  }

  private void requireKind(boolean given, String option, String... kinds) {
    if (given && !List.of(kinds).contains(kind)) {
      throw new BadInputException(option + " goes with theory " + String.join(" or ", kinds));
    }
  }

  /** A list of the first parameter is one chain, with or without the way back. */
  private List<List<Model>> chains(Model first) {
    List<List<Model>> chains = model.sweep(hysteresis).models(first);
    int length = model.values(model.axes().getFirst()).size();
    return hysteresis
        ? chains
        : chains.stream().map(List::getFirst).gather(Gatherers.windowFixed(length)).toList();
  }

  private List<Prediction> solve(Optional<Graph> given, List<Model> chain, TheoryOutcome found) {
    if (kind.equals("ensemble")) {
      return ensemble(distribution(given), chain, found);
    }
    Graph graph = given.orElseThrow();
    Function<Model, Prediction> solver =
        switch (kind) {
          case "jackson" -> point -> Theory.jackson(graph, point);
          case "conserved" ->
              grandCanonical
                  ? point -> Theory.grandCanonical(graph, point)
                  : point -> Theory.canonical(graph, point);
          default ->
              start == Start.FREE
                  ? Iterative.fromFree(graph, maxIterations)::solve
                  : Iterative.fromJammed(graph, maxIterations)::solve;
        };
    return chain.stream()
        .map(solver)
        .map(whole -> model.listed().isEmpty() && !hysteresis ? whole : whole.withoutNodes())
        .toList();
  }

  /** One curve serves a whole list of p; along a list of eta, each point has its own. */
  private List<Prediction> ensemble(Degrees distribution, List<Model> chain, TheoryOutcome found) {
    List<Prediction> predictions = new ArrayList<>();
    boolean alongP = model.axes().getFirst() == Sweep.Parameter.P;
    for (List<Model> part : alongP ? List.of(chain) : chain.stream().map(List::of).toList()) {
      Model first = part.getFirst();
      MeanField field =
          isUnbounded(first)
              ? MeanField.unbounded(distribution, first)
              : MeanField.of(distribution, first);
      boolean jammed =
          predictions.isEmpty() ? start == Start.JAMMED : predictions.getLast().congested() > 0.5;
      predictions.addAll(field.follow(part.stream().map(Model::p).toList(), jammed));
      found.fields.put(first.eta(), field);
    }
    return predictions;
  }

  private Degrees distribution(Optional<Graph> graph) {
    if (graph.filter(Graph::weighted).isPresent()) {
      throw new BadInputException(
          "--weighted does not go with the ensemble equations; try theory iterative");
    }
    return graph.map(Degrees::of).orElseGet(() -> DegreesFile.parse(requireNonNull(degrees)));
  }

  private static boolean isUnbounded(Model point) {
    return point.threshold() == Integer.MAX_VALUE;
  }
}
