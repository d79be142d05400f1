package gridlock.cli.report;

import gridlock.cli.output.Columns;
import gridlock.cli.report.Plot.Style;
import gridlock.experiment.Estimate;
import gridlock.experiment.Sweep.Parameter;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.steady.Observable;
import gridlock.theory.Prediction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.ToDoubleFunction;

/** The plots of a sweep: each result along the first axis and, for a grid, as a heat map. */
public final class SweepPlots {
  private record Result(Observable observable, String label, String caption) {
    Estimate at(SweepPoint point) {
      return observable.in(point.result().details());
    }
  }

  /** One way of one curve. */
  private record Branch(
      String label,
      int colour,
      boolean down,
      List<SweepPoint> points,
      NavigableMap<Double, Prediction> theory) {}

  private static final Result FLUX =
      new Result(Observable.FLUX, "flux", "Accepted hops per node and unit time.");

  private static final List<Result> CONSERVED =
      List.of(
          FLUX,
          new Result(Observable.VELOCITY, "velocity", "Flux over density."),
          new Result(Observable.EMPTY, "empty", "The fraction of empty nodes."),
          new Result(Observable.FULL, "full", "The fraction of full nodes."));

  private static final List<Result> OPEN =
      List.of(
          new Result(Observable.RHO, "ρ", "The order parameter."),
          new Result(
              Observable.DENSITY,
              "density",
              "The mean queue. Where queues grow, it depends on the time."),
          new Result(
              Observable.CONGESTED, "congested nodes", "The fraction of nodes whose queues grow."),
          new Result(
              Observable.JAMMED, "jammed replicas", "The fraction of replicas that end jammed."),
          FLUX);

  private final SweepGrid grid;
  private final List<SweepPoint> points;
  private final List<Boolean> ways;
  private final List<Branch> branches = new ArrayList<>();
  private final String conditions;

  /** The protocol ends the notes on how the points were measured. */
  public SweepPlots(
      List<Parameter> axes, List<SweepPoint> points, SweepTheory theory, String protocol) {
    this.points = points;
    grid = new SweepGrid(axes, points);
    ways = points.stream().anyMatch(SweepPoint::down) ? List.of(false, true) : List.of(false);
    List<String> graphs =
        points.stream().map(theory.graph()).map(Graph::toString).distinct().toList();
    conditions = Conditions.of(String.join(", ", graphs), points, grid.varied) + protocol;
    Parameter axis = (grid.varied.isEmpty() ? axes : grid.varied).getFirst();
    List<SweepGrid.Curve> curves = Plot.drawable(grid.curves);
    for (int k = 0; k < curves.size(); k++) {
      SweepGrid.Curve curve = curves.get(k);
      for (boolean down : ways) {
        String label = (curve.label().isEmpty() ? "simulation" : curve.label()) + way(down, " ");
        int colour = curves.size() == 1 && down ? 1 : k;
        NavigableMap<Double, Prediction> line = theory.line(grid, axis, curve, down);
        branches.add(new Branch(label, colour, down, curve.way(down), line));
      }
    }
  }

  public List<Picture> pictures() {
    List<Picture> pictures = new ArrayList<>();
    for (Result result : points.getFirst().model().isConserved() ? CONSERVED : OPEN) {
      pictures.add(plot(result));
      for (boolean down : grid.curves.size() > 1 ? ways : List.<Boolean>of()) {
        String name = result.observable() + "-grid" + way(down, "-");
        String caption =
            result.caption() + (ways.size() == 1 ? "" : down ? " Coming down." : " Going up.");
        pictures.add(
            new HeatMap(name, caption, result.label(), conditions, grid, down, result::at));
      }
    }
    return pictures;
  }

  /** The theories whose lines are drawn. */
  public List<TheoryKind> theories() {
    return branches.stream()
        .flatMap(branch -> branch.theory().values().stream())
        .map(TheoryKind::of)
        .distinct()
        .sorted()
        .toList();
  }

  private Plot plot(Result result) {
    String name = result.observable().toString();
    Plot plot = new Plot(name, result.caption(), grid.across(), result.label()).note(conditions);
    if (grid.isLogarithmic()) {
      plot.logX();
    }
    if (result.observable() == Observable.DENSITY) {
      // The theory's density diverges at a transition.
      double most =
          points.stream().mapToDouble(one -> one.result().density().mean()).max().orElseThrow();
      plot.logY().within(0, 3 * most);
    }
    // Null for a result that no theory gives.
    ToDoubleFunction<Prediction> predicted = Columns.predicted().get(name);
    for (Branch branch : branches) {
      boolean down = branch.down();
      plot.over(branch.points(), grid::place)
          .add(
              down ? Style.OPEN_POINTS : Style.POINTS, branch.colour(), branch.label(), result::at);
      if (predicted != null) {
        String label = branches.size() == ways.size() ? "theory" + way(down, " ") : "";
        plot.at(branch.theory())
            .curve(down ? Style.DASHED : Style.LINE, branch.colour(), label, predicted);
      }
    }
    if (predicted != null && !theories().isEmpty()) {
      plot.note(TheoryKind.lines(theories()) + (ways.size() == 1 ? "" : TheoryKind.WAYS));
      noteCoarseness(plot);
    }
    if (grid.curves.size() > Plot.MAX_CURVES) {
      plot.note(
          "Shows %s of %s curves; the heat map has them all."
              .formatted(Plot.MAX_CURVES, grid.curves.size()));
    }
    return plot;
  }

  /** Tells of the widest step over which a line's rho changes by a tenth or more. */
  private void noteCoarseness(Plot plot) {
    double widest = 0;
    for (Branch branch : branches) {
      List<Map.Entry<Double, Prediction>> line = List.copyOf(branch.theory().entrySet());
      for (int k = 1; k < line.size(); k++) {
        if (Math.abs(line.get(k).getValue().rho() - line.get(k - 1).getValue().rho()) >= 0.1) {
          widest = Math.max(widest, line.get(k).getKey() - line.get(k - 1).getKey());
        }
      }
    }
    if (widest > (grid.places.getLast() - grid.places.getFirst()) / 100) {
      String step = Require.show(widest, 2);
      plot.note("The lines' steepest parts are straight over steps of up to " + step + ".");
    }
  }

  private String way(boolean down, String joint) {
    return ways.size() == 1 ? "" : joint + (down ? "down" : "up");
  }
}
