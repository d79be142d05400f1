package gridlock.cli.report;

import gridlock.cli.report.Plot.Style;
import gridlock.experiment.Escape;
import gridlock.experiment.EscapeResult;
import gridlock.experiment.EscapeResult.Repeat;
import gridlock.experiment.EscapeResult.Survival;
import gridlock.internal.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The plots of an escape. */
public final class EscapePlots {
  private EscapePlots() {}

  public static List<Plot> of(List<EscapeResult> results) {
    Map<String, List<EscapeResult>> byGraph = grouped(results, EscapeResult::graph);
    Map<String, List<EscapeResult>> byP = grouped(results, EscapePlots::p);
    List<Plot> plots = new ArrayList<>();
    if (byP.size() > 1) {
      Plot plot = new Plot("lifetime-p", "The mean escape time against p.", "p", "lifetime");
      plots.add(lifetimes(plot, byGraph, result -> result.model().p()));
    }
    if (byGraph.size() > 1) {
      String caption = "The mean escape time against the size.";
      Plot plot = new Plot("lifetime-size", caption, "nodes N", "lifetime").logX();
      plots.add(lifetimes(plot, byP, EscapeResult::nodes));
    }
    String free = "The fraction of replicas still free (Kaplan–Meier). Dashed: the fitted tail.";
    Plot survival = new Plot("survival", free, "time t", "survival").logY();
    String chance = "The chance to reach each interface from the first, a line for each repeat.";
    Plot crossings = new Plot("interfaces", chance, "coordinate", "probability").logX().logY();
    String byStep = "The lifetime against the step, and its limit (open).";
    Plot limit = new Plot("extrapolation", byStep, "dt", "lifetime").logY();
    List<EscapeResult> drawn = Plot.drawable(results);
    for (int k = 0; k < drawn.size(); k++) {
      EscapeResult result = drawn.get(k);
      String label = (byGraph.size() > 1 ? "N = " + result.nodes() + ", " : "") + p(result);
      switch (result.finest()) {
        case EscapeResult.Direct direct -> addSurvival(survival, k, label, direct);
        case EscapeResult.Splitting split -> addCrossings(crossings, k, label, split.repeats());
      }
      if (result.measurements().size() > 1) {
        limit
            .over(result.measurements(), EscapeResult.Measurement::dt)
            .add(Style.POINTS, k, label, one -> one.lifetime().time());
        limit
            .over(List.of(result), _ -> 0)
            .add(Style.OPEN_POINTS, k, "", one -> one.lifetime().time());
      }
    }
    for (Plot plot : List.of(survival, crossings, limit)) {
      String some = "Shows " + drawn.size() + " of " + results.size() + " cases.";
      plots.add(drawn.size() == results.size() ? plot : plot.note(some));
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
    plot.over(shown, Survival::time).add(Style.BAND, colour, label, Survival::fraction);
    double delay = direct.delay().mean();
    DoubleUnaryOperator tail = time -> Math.exp(-direct.rate().mean() * (time - delay));
    plot.formula(Style.DASHED, -1, "", Math.max(0, delay), curve.getLast().time(), tail);
    plot.within(0.3 / direct.replicas().size(), 1);
  }

  private static void addCrossings(Plot plot, int colour, String label, List<Repeat> repeats) {
    int shown = Math.min(repeats.size(), Escape.DEFAULT_REPEATS);
    if (shown < repeats.size()) {
      plot.note(
          "Shows the first %s of %s repeats; interfaces.csv has them all."
              .formatted(shown, repeats.size()));
    }
    for (int k = 0; k < shown; k++) {
      plot.over(repeats.get(k).crossings(), crossing -> (double) crossing.coordinate())
          .curve(Style.LINE, colour, k == 0 ? label : "", EscapeResult.Crossing::probability);
    }
  }

  private static Plot lifetimes(
      Plot plot, Map<String, List<EscapeResult>> curves, ToDoubleFunction<EscapeResult> x) {
    int colour = 0;
    for (Map.Entry<String, List<EscapeResult>> curve : curves.entrySet()) {
      List<EscapeResult> all = curve.getValue();
      List<EscapeResult> bounded =
          all.stream().filter(one -> Double.isInfinite(one.lifetime().upper())).toList();
      plot.over(all, x).add(Style.POINTS, colour, curve.getKey(), one -> one.lifetime().time());
      plot.over(bounded, x)
          .curve(Style.OPEN_POINTS, colour++, "lower bound", one -> one.lifetime().lower());
    }
    return plot.logY();
  }

  private static String p(EscapeResult result) {
    return "p = " + Require.show(result.model().p());
  }

  private static Map<String, List<EscapeResult>> grouped(
      List<EscapeResult> results, Function<EscapeResult, String> key) {
    return results.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
