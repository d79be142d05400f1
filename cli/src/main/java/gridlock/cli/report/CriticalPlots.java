package gridlock.cli.report;

import gridlock.cli.report.Plot.Style;
import gridlock.experiment.CriticalResult;
import gridlock.experiment.Sweep.Parameter;
import gridlock.internal.Require;
import gridlock.theory.CriticalPoints;
import java.util.Comparator;
import java.util.List;

/** The plots of {@code gridlock critical}. */
public final class CriticalPlots {
  /** What was measured at one eta, and what theory has there. */
  public record Row(CriticalResult found, CriticalPoints theory) {
    public double eta() {
      return found.model().eta();
    }
  }

  private CriticalPlots() {}

  public static List<Plot> of(String graph, List<Row> rows) {
    CriticalResult first = rows.getFirst().found();
    String method = " Measured by search" + Conditions.method(first.details()) + ".";
    Plot nodes = nodes(first, rows.getFirst().theory());
    nodes.note(Conditions.of(graph, first.model(), List.of(Parameter.P)) + method);
    kinds(rows.subList(0, 1)).forEach(kind -> nodes.note(kind.lines()));
    if (rows.size() == 1) {
      return List.of(nodes);
    }
    Plot diagram = diagram(rows);
    diagram.note(Conditions.of(graph, first.model(), List.of(Parameter.P, Parameter.ETA)) + method);
    List<TheoryKind> kinds = kinds(rows);
    return List.of(kinds.isEmpty() ? diagram : diagram.note(TheoryKind.lines(kinds)), nodes);
  }

  /** The theories that gave these rows. */
  public static List<TheoryKind> kinds(List<Row> rows) {
    return rows.stream()
        .flatMap(row -> TheoryKind.named(row.theory().theory()).stream())
        .distinct()
        .sorted()
        .toList();
  }

  private static Plot diagram(List<Row> rows) {
    String caption =
        "The measured phase diagram. Between the onset and the recovery, the network stays as it started: free or congested.";
    return new Plot("phase-diagram", caption, "η", "p")
        .over(rows.stream().sorted(Comparator.comparingDouble(Row::eta)).toList(), Row::eta)
        .add(Style.POINTS, 0, "onset", row -> row.found().onset())
        .add(Style.OPEN_POINTS, 1, "recovery", row -> row.found().recovery())
        .curve(Style.LINE, 0, "onset in theory", row -> row.theory().onset())
        .curve(Style.DASHED, 1, "recovery in theory", row -> row.theory().recovery())
        .plot();
  }

  private static Plot nodes(CriticalResult result, CriticalPoints theory) {
    double[] sorted = theory.nodes().stream().mapToDouble(p -> p).sorted().toArray();
    List<Integer> ranks = Plot.thinnedRanks(sorted.length);
    String eta = Require.show(result.model().eta());
    String caption =
        "The p at which each node congests at η = " + eta + ", coming from empty queues.";
    Plot plot = new Plot("critical-nodes", caption, "rank of the node", "p").logX().logY();
    plot.over(ranks, rank -> rank).curve(Style.LINE, 0, theory.theory(), rank -> sorted[rank - 1]);
    plot.over(List.of(result), _ -> 1)
        .add(Style.POINTS, 1, "measured onset", CriticalResult::onset);
    return plot;
  }
}
