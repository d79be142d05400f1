package gridlock.cli.report;

import gridlock.cli.report.Plot.Style;
import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.Sweep;
import gridlock.experiment.SweepPoint;
import gridlock.internal.Require;
import gridlock.model.Model;
import gridlock.theory.Prediction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The plots of a sweep: each result against the first parameter, a colour for the others' values.
 */
public final class SweepPlots {
  /** More curves than this cannot be told apart, so a grid shows an even choice of them. */
  private static final int MAX_CURVES = 7;

  private final List<Sweep.Parameter> axes;
  private final Map<String, List<SweepPoint>> curves = new LinkedHashMap<>();
  private final Function<SweepPoint, Optional<Prediction>> theory;

  private SweepPlots(
      List<Sweep.Parameter> axes,
      List<SweepPoint> points,
      Function<SweepPoint, Optional<Prediction>> theory) {
    this.axes = axes;
    this.theory = theory;
    points.forEach(
        point -> curves.computeIfAbsent(label(point.model()), _ -> new ArrayList<>()).add(point));
    List<String> labels = List.copyOf(curves.keySet());
    int every = Math.ceilDiv(labels.size(), MAX_CURVES);
    IntStream.range(0, labels.size())
        .filter(k -> k % every != 0)
        .forEach(k -> curves.remove(labels.get(k)));
  }

  public static List<Plot> of(
      List<Sweep.Parameter> axes,
      List<SweepPoint> points,
      Function<SweepPoint, Optional<Prediction>> theory) {
    SweepPlots plots = new SweepPlots(axes, points, theory);
    Plot flux =
        plots.plot(
            "flux",
            "Accepted hops per node and unit time.",
            "flux",
            RunResult::flux,
            Prediction::flux);
    if (points.getFirst().model().isConserved()) {
      return List.of(
          flux,
          plots.plot(
              "velocity",
              "Flux over density.",
              "velocity",
              RunResult::velocity,
              Prediction::velocity),
          plots.plot(
              "empty",
              "The fraction of empty nodes.",
              "empty",
              RunResult::empty,
              Prediction::empty),
          plots.plot(
              "full", "The fraction of full nodes.", "full", RunResult::full, Prediction::full));
    }
    return List.of(
        plots
            .plot(
                "rho",
                "The order parameter. It is negative while long queues drain.",
                "ρ",
                RunResult::rho,
                Prediction::rho)
            .within(-1, 2),
        plots
            .plot(
                "density",
                "The mean queue. Where queues grow, it depends on the time.",
                "density",
                RunResult::density,
                Prediction::density)
            .logY(),
        plots.plot(
            "congested",
            "The fraction of nodes whose queues grow.",
            "congested nodes",
            RunResult::congested,
            Prediction::congested),
        plots.plot(
            "jammed",
            "The fraction of replicas that end jammed.",
            "jammed replicas",
            RunResult::jammed,
            _ -> Double.NaN),
        flux);
  }

  private Plot plot(
      String name,
      String caption,
      String label,
      Function<RunResult, Estimate> measured,
      ToDoubleFunction<Prediction> predicted) {
    Plot plot = new Plot(name, caption, symbol(axes.getFirst()), label);
    int colour = 0;
    for (Map.Entry<String, List<SweepPoint>> curve : curves.entrySet()) {
      boolean loop = curve.getValue().stream().anyMatch(SweepPoint::down);
      for (boolean down : List.of(false, true)) {
        List<SweepPoint> points =
            curve.getValue().stream()
                .filter(point -> point.down() == down)
                .sorted(Comparator.comparingDouble(this::place))
                .toList();
        String way = !loop ? "" : down ? " down" : " up";
        int own = curves.size() == 1 && down ? 1 : colour;
        plot.add(
            down ? Style.OPEN_POINTS : Style.POINTS,
            own,
            curve.getKey() + way,
            points,
            this::place,
            point -> measured.apply(point.result()));
        plot.curve(
            down ? Style.DASHED : Style.LINE,
            own,
            colour == 0 ? "theory" + way : "",
            points,
            this::place,
            point ->
                theory.apply(point).stream().mapToDouble(predicted).findFirst().orElse(Double.NaN));
      }
      colour++;
    }
    return plot;
  }

  private double place(SweepPoint point) {
    return axes.getFirst().of(point.model());
  }

  private String label(Model model) {
    return axes.size() == 1
        ? "simulation"
        : axes.stream()
            .skip(1)
            .map(axis -> symbol(axis) + " = " + Require.show(axis.of(model)))
            .collect(Collectors.joining(", "));
  }

  private static String symbol(Sweep.Parameter parameter) {
    return parameter == Sweep.Parameter.ETA ? "η" : parameter.name().toLowerCase(Locale.ROOT);
  }
}
