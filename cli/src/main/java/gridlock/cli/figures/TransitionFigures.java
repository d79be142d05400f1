package gridlock.cli.figures;

import gridlock.cli.report.Plot;
import gridlock.cli.report.Plot.Style;
import gridlock.experiment.Sweep;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.theory.Degrees;
import gridlock.theory.Iterative;
import gridlock.theory.MeanField;
import gridlock.theory.Prediction;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The simulated curves of rho against p. */
final class TransitionFigures {
  private static final String DRAINING = " Coming down, ρ is negative while long queues drain.";

  private TransitionFigures() {}

  static List<Plot> transitions(FigureSettings settings) {
    int nodes = settings.size(1000, 10_000);
    return List.of(
        loops(
            settings,
            "transitions-regular",
            "A regular graph with N = " + nodes + ", K = 4 and n* = 10.",
            settings.draw(GraphSource.regular(nodes, 4)),
            10,
            false),
        loops(
            settings,
            "transitions-scale-free",
            "A scale-free graph with N = 3000, γ = 3 and n* = 10.",
            settings.scaleFree(),
            10,
            false));
  }

  static List<Plot> ensemble(FigureSettings settings) {
    return List.of(
        loops(
            settings,
            "ensemble",
            "The scale-free graph, with the mean field at n* = 10 (solid up, dashed down).",
            settings.scaleFree(),
            10,
            true));
  }

  static List<Plot> thresholds(FigureSettings settings) {
    return Stream.of(1, 2)
        .map(
            threshold ->
                loops(
                    settings,
                    "threshold-" + threshold,
                    "The scale-free graph at n* = " + threshold + ", with the mean field.",
                    settings.scaleFree(),
                    threshold,
                    true))
        .toList();
  }

  static List<Plot> routers(FigureSettings settings) {
    Graph graph = settings.routers().orElseThrow();
    Plot rho =
        new Plot(
            "routers",
            "The router map, with n* = 10. Lines: the iterative equations. At η = 1 the jam spreads slowly, so points near the rise lie low.",
            "p",
            "ρ");
    Plot congested =
        new Plot(
            "routers-congested",
            "The fraction of congested nodes. Lines: the iterative equations.",
            "p",
            "congested nodes");
    List<Double> ps = FigureSettings.range(0.02, 0.26, settings.size(5, 12));
    List<Double> fine =
        settings.full()
            ? FigureSettings.range(0.005, 0.26, 51)
            : List.of(0.005, 0.02, 0.04, 0.06, 0.07, 0.08, 0.1, 0.14, 0.2, 0.26);
    for (int eta = 0; eta <= 1; eta++) {
      Model model = FigureSettings.model(eta);
      int time = settings.size(200, 1500);
      List<SweepPoint> points =
          settings
              .simulation(graph, model)
              .withReplicas(32)
              .sweep(FigureSettings.overP(ps), time, time);
      Iterative solver = Iterative.fromFree(graph, Iterative.DEFAULT_ITERATIONS);
      List<Map.Entry<Double, Prediction>> theory =
          fine.stream()
              .map(p -> Map.entry(p, solver.solve(model.withP(p)).withoutNodes()))
              .toList();
      rho.add(
          Style.POINTS,
          eta,
          FigureSettings.eta(eta),
          points,
          point -> point.model().p(),
          point -> point.result().rho());
      rho.curve(Style.LINE, eta, "", theory, Map.Entry::getKey, entry -> entry.getValue().rho());
      congested.add(
          Style.POINTS,
          eta,
          FigureSettings.eta(eta),
          points,
          point -> point.model().p(),
          point -> point.result().congested());
      congested.curve(
          Style.DOTTED, eta, "", theory, Map.Entry::getKey, entry -> entry.getValue().congested());
    }
    return List.of(rho, congested);
  }

  private static Plot loops(
      FigureSettings settings,
      String name,
      String caption,
      Graph graph,
      int threshold,
      boolean theory) {
    Plot plot = new Plot(name, caption + DRAINING, "p", "ρ").within(-0.2, 1);
    int colour = 0;
    for (double eta : List.of(0.1, 0.9)) {
      Model model = FigureSettings.model(eta).withThreshold(threshold);
      int time = settings.size(400, 2000);
      Sweep sweep =
          FigureSettings.overP(FigureSettings.range(0.02, 0.4, settings.size(19, 38)))
              .withHysteresis();
      List<SweepPoint> points = settings.simulation(graph, model).sweep(sweep, time, time);
      for (boolean down : List.of(false, true)) {
        List<SweepPoint> way = points.stream().filter(point -> point.down() == down).toList();
        plot.add(
            down ? Style.OPEN_POINTS : Style.POINTS,
            colour,
            FigureSettings.eta(eta) + (down ? " down" : " up"),
            way,
            point -> point.model().p(),
            point -> point.result().rho());
      }
      if (theory) {
        TheoryFigures.addLoop(plot, colour, "", MeanField.of(Degrees.of(graph), model), 1);
      }
      colour++;
    }
    return plot;
  }
}
