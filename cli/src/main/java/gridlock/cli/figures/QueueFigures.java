package gridlock.cli.figures;

import static gridlock.cli.figures.FigureSettings.model;
import static gridlock.cli.figures.FigureSettings.overP;
import static gridlock.cli.figures.FigureSettings.range;
import static java.util.Objects.requireNonNull;

import gridlock.cli.report.Conditions;
import gridlock.cli.report.Plot;
import gridlock.cli.report.Plot.Style;
import gridlock.cli.report.RunPlots;
import gridlock.cli.report.TheoryKind;
import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.Sweep;
import gridlock.experiment.Sweep.Parameter;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.Require;
import gridlock.model.Model;
import gridlock.theory.Degrees;
import gridlock.theory.MeanField;
import gridlock.theory.PhaseDiagram;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The figures on the queues themselves: their length, fluctuations, flux and correlations. */
final class QueueFigures {
  private QueueFigures() {}

  static List<Plot> density(FigureSettings settings) {
    Graph graph = settings.scaleFree();
    Degrees degrees = Degrees.of(graph);
    Model plain = model(0);
    double critical = PhaseDiagram.unbounded(degrees, plain, List.of()).pc0();
    List<Double> below = range(critical / 200, critical * 0.9999, 400);
    MeanField field = MeanField.unbounded(degrees, plain);
    Plot divergence =
        new Plot(
                "density-divergence",
                "Without rejection the mean-field density diverges at p_c0 = "
                    + Require.show(critical, 3)
                    + ", through the largest degree.",
                "p",
                "density")
            .note(Conditions.of(graph.toString(), plain, List.of(Parameter.P)))
            .note(TheoryKind.ENSEMBLE.lines())
            .logY();
    addTheory(divergence, 0, "all nodes", field, below, Prediction::density);
    addTheory(
        divergence,
        1,
        "largest degree",
        field,
        below,
        state -> state.degrees().getLast().queues().length().mean());
    addTheory(
        divergence,
        2,
        "smallest degree",
        field,
        below,
        state -> state.degrees().getFirst().queues().length().mean());

    Plot profiles =
        new Plot(
                "density",
                "The scale-free graph's free phase with η = 1, and without rejection.",
                "p",
                "density")
            .within(0, 3);
    List<SweepPoint> drawn = new ArrayList<>();
    List<String> jammed = new ArrayList<>();
    int colour = 0;
    for (Model model :
        List.of(model(1).withThreshold(2), model(1).withThreshold(5), model(1), plain)) {
      MeanField own = MeanField.of(degrees, model);
      double end = model.eta() == 0 ? critical : own.spinodals().getFirst();
      int time = settings.size(500, 2000);
      List<Double> ps = range(end * 0.08, end * 0.98, settings.size(9, 18));
      String name = "density-" + model.eta() + "-" + model.threshold();
      List<SweepPoint> free = new ArrayList<>();
      for (SweepPoint point :
          settings.simulate(name, graph, model, all -> all.sweep(overP(ps), time, time))) {
        if (point.result().jammed().mean() > 0) {
          jammed.add(Require.show(point.model().p(), 3) + " (n* = " + model.threshold() + ")");
        } else {
          free.add(point);
        }
      }
      drawn.addAll(free);
      profiles.add(
          Style.POINTS,
          colour,
          model.eta() == 0 ? "η = 0" : "n* = " + model.threshold(),
          free,
          point -> point.model().p(),
          point -> point.result().density());
      addTheory(profiles, colour++, "", own, range(0, end * 0.9999, 200), Prediction::density);
    }
    FigureSettings.describe(
        profiles, graph, drawn, Parameter.P, Parameter.ETA, Parameter.THRESHOLD);
    profiles.note(TheoryKind.ENSEMBLE.lines());
    if (!jammed.isEmpty()) {
      profiles.note("Not shown, since replicas jam there: p = " + String.join(", ", jammed) + ".");
    }
    return List.of(divergence, profiles);
  }

  static List<Plot> fluctuations(FigureSettings settings) {
    Graph graph = settings.routers.orElseThrow();
    Prediction light = settings.solve(() -> Theory.jackson(graph, model(0).withP(1e-9)));
    double critical = requireNonNull(light.figures().get("critical_p"));
    int time = settings.size(600, 2000);
    Model model = model(0).withP(0.85 * critical);
    RunResult run = settings.simulate("fluctuations", graph, model, all -> all.run(time, time));
    // Nodes are grouped by their mean: within a degree, the means of a real map vary widely.
    Map<Long, List<RunResult.Queues>> groups =
        run.nodes().stream()
            .filter(node -> node.length().mean() > 0)
            .collect(
                Collectors.groupingBy(
                    node -> Math.round(8 * Math.log10(node.length().mean())),
                    TreeMap::new,
                    Collectors.toList()));
    List<List<RunResult.Queues>> classes = List.copyOf(groups.values());
    ToDoubleFunction<List<RunResult.Queues>> mean =
        nodes -> over(nodes, node -> node.length().mean()).mean();
    int idle = graph.nodes() - classes.stream().mapToInt(List::size).sum();
    double least = mean.applyAsDouble(classes.getFirst());
    double most = mean.applyAsDouble(classes.getLast());
    return List.of(
        new Plot(
                "fluctuations",
                "The router map without rejection, at 85% of its critical p. Nodes are grouped by their mean queue.",
                "mean queue",
                "variance")
            .note(Conditions.of(graph.toString(), model, List.of()) + " " + Conditions.of(run))
            .note(
                idle == 0
                    ? "Every node is in a group."
                    : "Not shown: " + idle + " nodes that were never seen to hold a particle.")
            .logX()
            .logY()
            .add(
                Style.POINTS,
                0,
                "simulation",
                classes,
                mean,
                nodes -> over(nodes, RunResult.Queues::variance))
            .formula(Style.LINE, -1, "mean (1 + mean)", least, most, x -> x * (1 + x))
            .formula(Style.DOTTED, -1, "mean", least, most, x -> x));
  }

  static List<Plot> road(FigureSettings settings) {
    int side = settings.size(16, 50);
    Graph graph = settings.draw(GraphSource.lattice(side));
    String caption = " on the " + side + " × " + side + " lattice.";
    Plot flux = new Plot("fundamental-diagram", "The flux" + caption, "density", "flux");
    Plot velocity = new Plot("velocity", "The velocity" + caption, "density", "velocity");
    List<SweepPoint> all = new ArrayList<>();
    int colour = 0;
    for (int servers : List.of(2, 3, 5)) {
      Model model = Model.road(1, servers, 10);
      Sweep sweep =
          Sweep.over(
              Sweep.Parameter.DENSITY, IntStream.range(1, 20).mapToDouble(k -> k / 2.0).toArray());
      List<SweepPoint> points =
          settings.simulate("road-" + servers, graph, model, road -> road.sweep(sweep, 600, 200));
      List<Prediction> theory =
          range(0.05, 10, 199).stream()
              .map(density -> Theory.grandCanonical(graph, model.withDensity(density)))
              .toList();
      all.addAll(points);
      String label = "n₁ = " + servers;
      List<RunResult> runs = points.stream().map(SweepPoint::result).toList();
      flux.add(Style.POINTS, colour, label, runs, run -> run.density().mean(), RunResult::flux);
      flux.curve(Style.LINE, colour, "", theory, Prediction::density, Prediction::flux);
      velocity.add(
          Style.POINTS, colour, label, runs, run -> run.density().mean(), RunResult::velocity);
      velocity.curve(Style.LINE, colour++, "", theory, Prediction::density, Prediction::velocity);
    }
    for (Plot plot : List.of(flux, velocity)) {
      FigureSettings.describe(plot, graph, all, Parameter.DENSITY, Parameter.SERVERS);
      plot.note(TheoryKind.GRAND_CANONICAL.lines());
    }
    return List.of(flux, velocity);
  }

  static List<Plot> correlations(FigureSettings settings) {
    Graph graph = settings.draw(GraphSource.lattice(settings.size(100, 500)));
    Model model = model(0.5).withP(0.12);
    RunResult run =
        settings.simulate(
            "correlations",
            graph,
            model,
            all -> all.withReplicas(settings.size(256, 64)).run(600, 10));
    return List.of(
        RunPlots.correlation("correlations", run)
            .note(Conditions.of(graph.toString(), model, List.of()) + " " + Conditions.of(run)));
  }

  private static void addTheory(
      Plot plot,
      int colour,
      String label,
      MeanField field,
      List<Double> ps,
      ToDoubleFunction<Prediction> value) {
    List<Prediction> states = field.follow(ps, false);
    plot.curve(
        Style.LINE,
        colour,
        label,
        IntStream.range(0, ps.size()).boxed().toList(),
        ps::get,
        k -> value.applyAsDouble(states.get(k)));
  }

  /** The mean over nodes, with the error from their spread. */
  private static Estimate over(
      List<RunResult.Queues> nodes, ToDoubleFunction<RunResult.Queues> value) {
    double mean = nodes.stream().mapToDouble(value).average().orElseThrow();
    double squares =
        nodes.stream().mapToDouble(node -> Math.pow(value.applyAsDouble(node) - mean, 2)).sum();
    return new Estimate(mean, Math.sqrt(squares / nodes.size() / (nodes.size() - 1)));
  }
}
