package gridlock.cli.report;

import gridlock.cli.report.Plot.Style;
import gridlock.experiment.Escape;
import gridlock.experiment.EscapeResult;
import gridlock.experiment.EscapeResult.Survival;
import gridlock.internal.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The plots of an escape. */
public final class EscapePlots {
  private EscapePlots() {}

  public static List<Plot> of(List<EscapeResult> results) {
    Map<String, List<EscapeResult>> byGraph = grouped(results, EscapeResult::graph);
    Map<String, List<EscapeResult>> byP =
        grouped(results, result -> "p = " + Require.show(result.model().p()));
    List<Plot> plots = new ArrayList<>();
    if (byP.size() > 1) {
      Plot plot = new Plot("lifetime-p", "The mean escape time against p.", "p", "lifetime");
      plots.add(lifetimes(plot, byGraph, result -> result.model().p()));
    }
    if (byGraph.size() > 1) {
      Plot plot =
          new Plot(
              "lifetime-size", "The mean escape time against the size.", "nodes N", "lifetime");
      plots.add(lifetimes(plot.logX(), byP, EscapeResult::nodes));
    }
    Plot survival =
        new Plot(
                "survival",
                "The fraction of replicas still free (Kaplan–Meier). Dashed: the fitted tail.",
                "time t",
                "survival")
            .logY();
    Plot crossings =
        new Plot(
                "interfaces",
                "The chance to reach each interface from the first, a line for each repeat.",
                "coordinate",
                "probability")
            .logX()
            .logY();
    Plot limit =
        new Plot(
                "extrapolation",
                "The lifetime against the step, and its limit (open).",
                "dt",
                "lifetime")
            .logY();
    List<EscapeResult> drawn = Plot.drawable(results);
    for (int k = 0; k < drawn.size(); k++) {
      EscapeResult result = drawn.get(k);
      String label =
          (byGraph.size() > 1 ? "N = " + result.nodes() + ", " : "")
              + "p = "
              + Require.show(result.model().p());
      switch (result.finest()) {
        case EscapeResult.Direct direct -> addSurvival(survival, k, label, direct);
        case EscapeResult.Splitting splitting -> addCrossings(crossings, k, label, splitting);
      }
      if (result.measurements().size() > 1) {
        limit.add(
            Style.POINTS,
            k,
            label,
            result.measurements(),
            EscapeResult.Measurement::dt,
            one -> one.lifetime().time());
        limit.add(Style.OPEN_POINTS, k, "", List.of(result), _ -> 0, one -> one.lifetime().time());
      }
    }
    for (Plot plot : List.of(survival, crossings, limit)) {
      plots.add(
          drawn.size() == results.size()
              ? plot
              : plot.note("Shows " + drawn.size() + " of " + results.size() + " cases."));
    }
    plots.forEach(plot -> plot.noteFirst(Conditions.ofEscapes(results)));
    return plots;
  }

  private static void addSurvival(Plot plot, int colour, String label, EscapeResult.Direct direct) {
    List<Survival> curve = direct.survival();
    // Ranked from the end, which keeps the sparse tail whole.
    List<Survival> shown =
        Plot.thinnedRanks(curve.size()).reversed().stream()
            .map(rank -> curve.get(curve.size() - rank))
            .toList();
    if (shown.size() < curve.size()) {
      plot.note("Where steps are dense, only some are drawn; survival.csv has them all.");
    }
    plot.add(Style.BAND, colour, label, shown, Survival::time, Survival::fraction);
    double delay = direct.delay().mean();
    plot.formula(
        Style.DASHED,
        -1,
        "",
        Math.max(0, delay),
        curve.getLast().time(),
        time -> Math.exp(-direct.rate().mean() * (time - delay)));
    plot.within(0.3 / direct.replicas().size(), 1);
  }

  private static void addCrossings(
      Plot plot, int colour, String label, EscapeResult.Splitting splitting) {
    if (splitting.repeats().size() > Escape.DEFAULT_REPEATS) {
      plot.note(
          "Shows the first %s of %s repeats; interfaces.csv has them all."
              .formatted(Escape.DEFAULT_REPEATS, splitting.repeats().size()));
    }
    for (int k = 0; k < Math.min(splitting.repeats().size(), Escape.DEFAULT_REPEATS); k++) {
      plot.curve(
          Style.LINE,
          colour,
          k == 0 ? label : "",
          splitting.repeats().get(k).crossings(),
          crossing -> (double) crossing.coordinate(),
          EscapeResult.Crossing::probability);
    }
  }

  private static Plot lifetimes(
      Plot plot, Map<String, List<EscapeResult>> curves, ToDoubleFunction<EscapeResult> x) {
    int colour = 0;
    for (Map.Entry<String, List<EscapeResult>> curve : curves.entrySet()) {
      plot.add(
          Style.POINTS,
          colour,
          curve.getKey(),
          curve.getValue(),
          x,
          result -> result.lifetime().time());
      List<EscapeResult> bounded =
          curve.getValue().stream()
              .filter(result -> Double.isInfinite(result.lifetime().upper()))
              .toList();
      plot.curve(
          Style.OPEN_POINTS,
          colour++,
          "lower bound",
          bounded,
          x,
          result -> result.lifetime().lower());
    }
    return plot.logY();
  }

  private static Map<String, List<EscapeResult>> grouped(
      List<EscapeResult> results, Function<EscapeResult, String> key) {
    return results.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
