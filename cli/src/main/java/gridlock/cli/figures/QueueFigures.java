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
import gridlock.experiment.RunResult.Queues;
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
    String caption =
        "Without rejection the mean-field density diverges at p_c0 = %s, through the largest degree."
            .formatted(Require.show(critical, 3));
    Plot divergence = new Plot("density-divergence", caption, "p", "density").logY();
    divergence.note(Conditions.of(graph.toString(), plain, List.of(Parameter.P)));
    divergence
        .note(TheoryKind.ENSEMBLE.lines())
        .at(below, MeanField.unbounded(degrees, plain).follow(below, false))
        .curve(Style.LINE, 0, "all nodes", Prediction::density)
        .add(Style.LINE, 1, "largest degree", at -> at.degrees().getLast().queues().length())
        .add(Style.LINE, 2, "smallest degree", at -> at.degrees().getFirst().queues().length());

    String phase = "The scale-free graph's free phase with η = 1, and without rejection.";
    Plot profiles = new Plot("density", phase, "p", "density").within(0, 3);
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
      String label = model.eta() == 0 ? "η = 0" : "n* = " + model.threshold();
      profiles
          .over(free, FigureSettings::p)
          .add(Style.POINTS, colour, label, one -> one.result().density());
      List<Double> line = range(0, end * 0.9999, 200);
      profiles
          .at(line, own.follow(line, false))
          .curve(Style.LINE, colour++, "", Prediction::density);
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
    Graph graph = settings.routers().orElseThrow();
    Prediction light = settings.solve(() -> Theory.jackson(graph, model(0).withP(1e-9)));
    double critical = requireNonNull(light.figures().get("critical_p"));
    int time = settings.size(600, 2000);
    Model model = model(0).withP(0.85 * critical);
    RunResult run = settings.simulate("fluctuations", graph, model, all -> all.run(time, time));
    // Nodes are grouped by their mean: within a degree, the means of a real map vary widely.
    Map<Long, List<Queues>> groups = new TreeMap<>();
    for (Queues node : run.nodes()) {
      if (node.length().mean() > 0) {
        long group = Math.round(8 * Math.log10(node.length().mean()));
        groups.computeIfAbsent(group, _ -> new ArrayList<>()).add(node);
      }
    }
    List<Double> means =
        groups.values().stream()
            .map(nodes -> over(nodes, one -> one.length().mean()).mean())
            .toList();
    int idle = graph.nodes() - groups.values().stream().mapToInt(List::size).sum();
    String caption =
        "The router map without rejection, at 85% of its critical p. Nodes are grouped by their mean queue.";
    Plot plot = new Plot("fluctuations", caption, "mean queue", "variance").logX().logY();
    plot.note(Conditions.of(graph, model, run));
    plot.note(
        idle == 0
            ? "Every node is in a group."
            : "Not shown: " + idle + " nodes that were never seen to hold a particle.");
    plot.at(means, groups.values())
        .add(Style.POINTS, 0, "simulation", nodes -> over(nodes, Queues::variance));
    double least = means.getFirst();
    plot.formula(Style.LINE, -1, "mean (1 + mean)", least, means.getLast(), x -> x * (1 + x));
    return List.of(plot.formula(Style.DOTTED, -1, "mean", least, means.getLast(), x -> x));
  }

  static List<Plot> road(FigureSettings settings) {
    int side = settings.size(16, 50);
    Graph graph = settings.draw(GraphSource.lattice(side));
    String caption = " on the " + side + " × " + side + " lattice.";
    Plot flux = new Plot("fundamental-diagram", "The flux" + caption, "density", "flux");
    Plot velocity = new Plot("velocity", "The velocity" + caption, "density", "velocity");
    List<SweepPoint> all = new ArrayList<>();
    int colour = 0;
    double[] halves = IntStream.range(1, 20).mapToDouble(k -> k / 2.0).toArray();
    Sweep sweep = Sweep.over(Parameter.DENSITY, halves);
    for (int servers : List.of(2, 3, 5)) {
      Model model = Model.road(1, servers, 10);
      List<SweepPoint> points =
          settings.simulate("road-" + servers, graph, model, road -> road.sweep(sweep, 600, 200));
      List<Prediction> theory =
          range(0.05, 10, 199).stream()
              .map(density -> Theory.grandCanonical(graph, model.withDensity(density)))
              .toList();
      all.addAll(points);
      String label = "n₁ = " + servers;
      List<RunResult> runs = points.stream().map(SweepPoint::result).toList();
      List<Double> densities = runs.stream().map(run -> run.density().mean()).toList();
      flux.at(densities, runs).add(Style.POINTS, colour, label, RunResult::flux);
      flux.over(theory, Prediction::density).curve(Style.LINE, colour, "", Prediction::flux);
      velocity.at(densities, runs).add(Style.POINTS, colour, label, RunResult::velocity);
      velocity
          .over(theory, Prediction::density)
          .curve(Style.LINE, colour++, "", Prediction::velocity);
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
    int replicas = settings.size(256, 64);
    String name = "correlations";
    RunResult run =
        settings.simulate(name, graph, model, all -> all.withReplicas(replicas).run(600, 10));
    return List.of(RunPlots.correlation(name, run).note(Conditions.of(graph, model, run)));
  }

  /** The mean over nodes, with the error from their spread. */
  private static Estimate over(List<Queues> nodes, ToDoubleFunction<Queues> value) {
    double mean = nodes.stream().mapToDouble(value).average().orElseThrow();
    double squares =
        nodes.stream().mapToDouble(node -> Math.pow(value.applyAsDouble(node) - mean, 2)).sum();
    return new Estimate(mean, Math.sqrt(squares / nodes.size() / (nodes.size() - 1)));
  }
}
