package gridlock.cli.report;

import gridlock.cli.report.Plot.Style;
import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.Sweep.Parameter;
import gridlock.experiment.SweepPoint;
import gridlock.internal.Require;
import gridlock.theory.Prediction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The plots of a sweep: each result along the first axis and, for a grid, as a heat map. */
public final class SweepPlots {
  /** A result that no theory gives has no {@code predicted}. */
  private record Result(
      String name,
      String caption,
      String label,
      Function<RunResult, Estimate> measured,
      @Nullable ToDoubleFunction<Prediction> predicted) {}

  /** One way of one curve. */
  private record Branch(
      String label,
      int colour,
      boolean down,
      List<SweepPoint> points,
      NavigableMap<Double, Prediction> theory) {}

  private static final Result FLUX =
      new Result(
          "flux",
          "Accepted hops per node and unit time.",
          "flux",
          RunResult::flux,
          Prediction::flux);

  private static final List<Result> CONSERVED =
      List.of(
          FLUX,
          new Result(
              "velocity",
              "Flux over density.",
              "velocity",
              RunResult::velocity,
              Prediction::velocity),
          new Result(
              "empty",
              "The fraction of empty nodes.",
              "empty",
              RunResult::empty,
              Prediction::empty),
          new Result(
              "full", "The fraction of full nodes.", "full", RunResult::full, Prediction::full));

  private static final Result DENSITY =
      new Result(
          "density",
          "The mean queue. Where queues grow, it depends on the time.",
          "density",
          RunResult::density,
          Prediction::density);

  private static final List<Result> OPEN =
      List.of(
          new Result("rho", "The order parameter.", "ρ", RunResult::rho, Prediction::rho),
          DENSITY,
          new Result(
              "congested",
              "The fraction of nodes whose queues grow.",
              "congested nodes",
              RunResult::congested,
              Prediction::congested),
          new Result(
              "jammed",
              "The fraction of replicas that end jammed.",
              "jammed replicas",
              RunResult::jammed,
              null),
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
    conditions =
        Conditions.of(
                points.stream()
                    .map(point -> theory.graph().apply(point).toString())
                    .distinct()
                    .collect(Collectors.joining(", ")),
                points.getFirst().model(),
                grid.varied)
            + " "
            + Conditions.of(points.stream().map(SweepPoint::result).toList())
            + protocol;
    Parameter axis = (grid.varied.isEmpty() ? axes : grid.varied).getFirst();
    List<SweepGrid.Curve> curves = Plot.drawable(grid.curves);
    for (int k = 0; k < curves.size(); k++) {
      SweepGrid.Curve curve = curves.get(k);
      for (boolean down : ways) {
        branches.add(
            new Branch(
                (curve.label().isEmpty() ? "simulation" : curve.label()) + way(down, " "),
                curves.size() == 1 && down ? 1 : k,
                down,
                curve.way(down),
                theory.line(grid, axis, curve, down)));
      }
    }
  }

  public List<Picture> pictures() {
    List<Picture> pictures = new ArrayList<>();
    for (Result result : points.getFirst().model().isConserved() ? CONSERVED : OPEN) {
      pictures.add(plot(result));
      for (boolean down : grid.curves.size() > 1 ? ways : List.<Boolean>of()) {
        pictures.add(
            new HeatMap(
                result.name() + "-grid" + way(down, "-"),
                result.caption() + (ways.size() == 1 ? "" : down ? " Coming down." : " Going up."),
                result.label(),
                conditions,
                grid,
                down,
                point -> result.measured().apply(point.result())));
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
    Plot plot = new Plot(result.name(), result.caption(), grid.across(), result.label());
    plot.note(conditions);
    if (grid.isLogarithmic()) {
      plot.logX();
    }
    if (result.equals(DENSITY)) {
      // The theory's density diverges at a transition.
      double most =
          points.stream().mapToDouble(one -> one.result().density().mean()).max().orElseThrow();
      plot.logY().within(0, 3 * most);
    }
    ToDoubleFunction<Prediction> predicted = result.predicted();
    for (Branch branch : branches) {
      plot.add(
          branch.down() ? Style.OPEN_POINTS : Style.POINTS,
          branch.colour(),
          branch.label(),
          branch.points(),
          grid::place,
          point -> result.measured().apply(point.result()));
      if (predicted != null) {
        plot.curve(
            branch.down() ? Style.DASHED : Style.LINE,
            branch.colour(),
            branches.size() == ways.size() ? "theory" + way(branch.down(), " ") : "",
            List.copyOf(branch.theory().entrySet()),
            Map.Entry::getKey,
            entry -> predicted.applyAsDouble(entry.getValue()));
      }
    }
    if (predicted != null && !theories().isEmpty()) {
      plot.note(
          TheoryKind.lines(theories())
              + (ways.size() == 1 ? "" : " Solid going up, dashed coming down."));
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
      plot.note(
          "The lines' steepest parts are straight over steps of up to %s."
              .formatted(Require.show(widest, 2)));
    }
  }

  private String way(boolean down, String joint) {
    return ways.size() == 1 ? "" : joint + (down ? "down" : "up");
  }
}
