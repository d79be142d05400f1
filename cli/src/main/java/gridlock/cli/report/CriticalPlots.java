package gridlock.cli.report;

import gridlock.cli.report.Plot.Style;
import gridlock.experiment.CriticalResult;
import gridlock.experiment.Estimate;
import gridlock.experiment.Sweep.Parameter;
import gridlock.internal.Require;
import gridlock.theory.CriticalPoints;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The plots of {@code gridlock critical}. */
public final class CriticalPlots {
  private CriticalPlots() {}

  /** Takes a theory for each result. */
  public static List<Plot> of(
      String graph, List<CriticalResult> results, List<CriticalPoints> theories) {
    CriticalResult first = results.getFirst();
    String method = " Measured by search" + Conditions.method(first.details()) + ".";
    Plot nodes =
        nodes(first, theories.getFirst())
            .note(Conditions.of(graph, first.model(), List.of(Parameter.P)) + method);
    TheoryKind.named(theories.getFirst().theory()).map(TheoryKind::lines).ifPresent(nodes::note);
    if (results.size() == 1) {
      return List.of(nodes);
    }
    Plot diagram =
        diagram(results, theories)
            .note(
                Conditions.of(graph, first.model(), List.of(Parameter.P, Parameter.ETA)) + method);
    List<TheoryKind> kinds = kinds(theories);
    return List.of(kinds.isEmpty() ? diagram : diagram.note(TheoryKind.lines(kinds)), nodes);
  }

  /** The theories that gave these points. */
  public static List<TheoryKind> kinds(List<CriticalPoints> theories) {
    return theories.stream()
        .flatMap(points -> TheoryKind.named(points.theory()).stream())
        .distinct()
        .sorted()
        .toList();
  }

  private static Plot diagram(List<CriticalResult> results, List<CriticalPoints> theories) {
    ToDoubleFunction<Integer> eta = k -> results.get(k).model().eta();
    List<Integer> order =
        IntStream.range(0, results.size()).boxed().sorted(Comparator.comparingDouble(eta)).toList();
    return new Plot(
            "phase-diagram",
            "The measured phase diagram. Between the onset and the recovery, the network stays as it started: free or congested.",
            "η",
            "p")
        .add(Style.POINTS, 0, "onset", order, eta, k -> results.get(k).onset())
        .add(Style.OPEN_POINTS, 1, "recovery", order, eta, k -> results.get(k).recovery())
        .curve(Style.LINE, 0, "onset in theory", order, eta, k -> theories.get(k).onset())
        .curve(Style.DASHED, 1, "recovery in theory", order, eta, k -> theories.get(k).recovery());
  }

  private static Plot nodes(CriticalResult result, CriticalPoints theory) {
    double[] sorted = theory.nodes().stream().mapToDouble(p -> p).sorted().toArray();
    List<Integer> ranks = Plot.thinnedRanks(sorted.length);
    List<Estimate> onset = List.of(result.onset());
    return new Plot(
            "critical-nodes",
            "The p at which each node congests at η = %s, coming from empty queues."
                .formatted(Require.show(result.model().eta())),
            "rank of the node",
            "p")
        .logX()
        .logY()
        .curve(Style.LINE, 0, theory.theory(), ranks, rank -> rank, rank -> sorted[rank - 1])
        .add(Style.POINTS, 1, "measured onset", onset, _ -> 1, measured -> measured);
  }
}
