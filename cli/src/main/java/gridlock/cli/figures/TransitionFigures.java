package gridlock.cli.figures;

import static gridlock.cli.figures.FigureSettings.model;
import static gridlock.cli.figures.FigureSettings.overP;
import static gridlock.cli.figures.FigureSettings.range;

import gridlock.cli.report.Plot;
import gridlock.cli.report.Plot.Style;
import gridlock.cli.report.TheoryKind;
import gridlock.cli.report.TheoryLine;
import gridlock.experiment.RunResult;
import gridlock.experiment.Sweep;
import gridlock.experiment.Sweep.Parameter;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.theory.Degrees;
import gridlock.theory.Iterative;
import gridlock.theory.MeanField;
import gridlock.theory.Prediction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The simulated curves of rho against p. */
final class TransitionFigures {
  private static final List<Double> ETAS = List.of(0.1, 0.9);

  /** The scale-free graph's first hub congests below this p. */
  private static final double ONSET = 0.03;

  private TransitionFigures() {}

  static List<Plot> transitions(FigureSettings settings) {
    Graph regular = settings.draw(GraphSource.regular(settings.size(1000, 10_000), 4));
    List<Double> ps = joined(range(0.02, 0.4, 19), range(0.15, 0.23, 8));
    List<SweepPoint> onRegular = sweeps(settings, "regular", regular, 10, ps);
    List<SweepPoint> points = scaleFree(settings, 10);
    Graph graph = settings.scaleFree();
    List<SweepPoint> onset =
        points.stream()
            .filter(one -> one.model().eta() == ETAS.getFirst() && one.model().p() <= ONSET)
            .toList();
    String enlarged = "The scale-free graph's continuous onset, enlarged.";
    return List.of(
        loops("transitions-regular", "A regular graph.", regular, onRegular),
        loops("transitions-scale-free", "A scale-free graph.", graph, points),
        loops("transitions-onset", enlarged, graph, onset));
  }

  static List<Plot> ensemble(FigureSettings settings) {
    return List.of(withMeanField(settings, "ensemble", 10));
  }

  static List<Plot> thresholds(FigureSettings settings) {
    return List.of(
        withMeanField(settings, "threshold-1", 1), withMeanField(settings, "threshold-2", 2));
  }

  static List<Plot> routers(FigureSettings settings) {
    Graph graph = settings.routers().orElseThrow();
    String caption =
        "The router map. At η = 1 the jam spreads slowly, so points near the rise lie low.";
    Plot rho = new Plot("routers", caption, "p", "ρ");
    Plot congested =
        new Plot("routers-congested", "The fraction of congested nodes.", "p", "congested nodes");
    List<Double> ps = range(0.02, 0.26, settings.size(4, 6));
    List<SweepPoint> all = new ArrayList<>();
    for (int eta = 0; eta <= 1; eta++) {
      Model model = model(eta);
      int time = settings.size(200, 500);
      List<SweepPoint> points =
          settings.simulate(
              "routers-" + eta, graph, model, map -> map.sweep(overP(ps), time, time));
      all.addAll(points);
      List<Double> fromLow = joined(List.of(0.002), ps);
      Map<Double, Prediction> theory =
          settings.solve(() -> iterative(graph, model, fromLow, settings.size(6, 10)));
      String label = FigureSettings.eta(eta);
      List<RunResult> runs = points.stream().map(SweepPoint::result).toList();
      rho.at(ps, runs).add(Style.POINTS, eta, label, RunResult::rho);
      rho.at(theory).curve(Style.LINE, eta, "", Prediction::rho);
      congested.at(ps, runs).add(Style.POINTS, eta, label, RunResult::congested);
      congested.at(theory).curve(Style.DOTTED, eta, "", Prediction::congested);
    }
    for (Plot plot : List.of(rho, congested)) {
      FigureSettings.describe(plot, graph, all, Parameter.P, Parameter.ETA);
      plot.note(TheoryKind.ITERATIVE.lines());
    }
    return List.of(rho, congested);
  }

  /** At these p, and at some more where the line bends. */
  private static Map<Double, Prediction> iterative(
      Graph graph, Model model, List<Double> ps, int more) {
    Function<List<Double>, List<Prediction>> solver =
        rising -> {
          Iterative equations = Iterative.fromFree(graph, Iterative.DEFAULT_ITERATIONS);
          return rising.stream().map(p -> equations.solve(model.withP(p)).withoutNodes()).toList();
        };
    NavigableMap<Double, Prediction> known = new TreeMap<>();
    solver.apply(ps).forEach(state -> known.put(ps.get(known.size()), state));
    return TheoryLine.refined(known, solver, more);
  }

  private static Plot withMeanField(FigureSettings settings, String name, int threshold) {
    Graph graph = settings.scaleFree();
    String caption = "The scale-free graph at n* = " + threshold + ", with the mean field.";
    Plot plot = loops(name, caption, graph, scaleFree(settings, threshold));
    for (int k = 0; k < ETAS.size(); k++) {
      Model model = model(ETAS.get(k)).withThreshold(threshold);
      TheoryFigures.addLoop(plot, k, "", MeanField.of(Degrees.of(graph), model), 1);
    }
    return plot.note(TheoryKind.ENSEMBLE.lines() + TheoryKind.WAYS);
  }

  private static List<SweepPoint> scaleFree(FigureSettings settings, int threshold) {
    List<Double> ps =
        joined(
            joined(range(0.005, ONSET, 5), range(0.04, 0.4, 9)),
            range(0.04, 0.14, settings.size(5, 10)));
    return sweeps(settings, "scale-free-" + threshold, settings.scaleFree(), threshold, ps);
  }

  /** A loop at each eta. */
  private static List<SweepPoint> sweeps(
      FigureSettings settings, String name, Graph graph, int threshold, List<Double> ps) {
    Sweep loop = overP(ps).withHysteresis();
    int time = settings.size(400, 1000);
    List<SweepPoint> points = new ArrayList<>();
    for (double eta : ETAS) {
      // With strong rejection, a jam next to the end of its branch takes this long to clear.
      int warmup = settings.size(eta > 0.5 ? 2000 : 800, 2000);
      Model model = model(eta).withThreshold(threshold);
      points.addAll(
          settings.simulate(name + "-" + eta, graph, model, all -> all.sweep(loop, warmup, time)));
    }
    return points;
  }

  private static Plot loops(String name, String caption, Graph graph, List<SweepPoint> points) {
    Plot plot = new Plot(name, caption, "p", "ρ");
    for (int k = 0; k < ETAS.size(); k++) {
      double eta = ETAS.get(k);
      for (boolean down : List.of(false, true)) {
        List<SweepPoint> way =
            points.stream().filter(one -> one.down() == down && one.model().eta() == eta).toList();
        String label = FigureSettings.eta(eta) + (down ? " down" : " up");
        plot.over(way, FigureSettings::p)
            .add(down ? Style.OPEN_POINTS : Style.POINTS, k, label, one -> one.result().rho());
      }
    }
    FigureSettings.describe(plot, graph, points, Parameter.P, Parameter.ETA);
    return plot;
  }

  private static List<Double> joined(List<Double> some, List<Double> more) {
    return Stream.concat(some.stream(), more.stream()).distinct().sorted().toList();
  }
}
