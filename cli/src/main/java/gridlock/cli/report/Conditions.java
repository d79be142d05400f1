package gridlock.cli.report;

import gridlock.experiment.Details;
import gridlock.experiment.EscapeResult;
import gridlock.experiment.RunResult;
import gridlock.experiment.Scheme;
import gridlock.experiment.Sweep.Parameter;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.model.Model;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Spells out what a picture holds fixed, so that its SVG can stand alone. */
public final class Conditions {
  private Conditions() {}

  /** The graph, and the model's parameters but for the varied ones and those without effect. */
  public static String of(String graph, Model model, Collection<Parameter> varied) {
    String fixed =
        Arrays.stream(Parameter.values())
            .filter(parameter -> !varied.contains(parameter) && matters(parameter, model, varied))
            .map(parameter -> symbol(parameter) + " = " + number(parameter.of(model)))
            .collect(Collectors.joining(", "));
    return graph
        + (fixed.isEmpty() ? "" : "; " + fixed)
        + (model.nodeParameters().isEmpty() ? "." : "; some parameters vary by node.");
  }

  /** With how the run was measured. */
  public static String of(Graph graph, Model model, RunResult run, Parameter... varied) {
    return of(graph.toString(), model, List.of(varied)) + measurement(List.of(run));
  }

  /** With how the points were measured. */
  public static String of(String graph, List<SweepPoint> points, Collection<Parameter> varied) {
    List<RunResult> runs = points.stream().map(SweepPoint::result).toList();
    return of(graph, points.getFirst().model(), varied) + measurement(runs);
  }

  /** The graph and the model of escapes, but for what differs between them. */
  public static String ofEscapes(List<EscapeResult> results) {
    EscapeResult first = results.getFirst();
    boolean oneP = results.stream().allMatch(one -> one.model().equals(first.model()));
    String graphs =
        results.stream().map(EscapeResult::graph).distinct().collect(Collectors.joining(", "));
    return of(graphs, first.model(), oneP ? List.of() : List.of(Parameter.P))
        + " Escape to a density of %s%s."
            .formatted(range(results, EscapeResult::level), method(first.details()));
  }

  /** The largest integer stands for a threshold without limit. */
  static String number(double value) {
    return value >= Integer.MAX_VALUE ? "∞" : Require.show(value);
  }

  static String symbol(Parameter parameter) {
    return switch (parameter) {
      case P -> "p";
      case ETA -> "η";
      case DENSITY -> "density";
      case MU -> "μ";
      case THRESHOLD -> "n*";
      case RATE -> "r";
      case SERVERS -> "servers";
      case BIAS -> "bias";
    };
  }

  static String method(Details details) {
    Optional<Scheme> unusual = details.scheme().filter(scheme -> scheme != Scheme.SHARED_CLOCK);
    return unusual.map(scheme -> ", " + scheme + " scheme").orElse("")
        + (details.seed().isPresent() ? ", seed " + details.seed().getAsLong() : "");
  }

  /** With the range of what differs between the runs. */
  private static String measurement(List<RunResult> runs) {
    String count = range(runs, RunResult::replicas);
    String replicas = count + (count.equals("1") ? " replica" : " replicas");
    String times = range(runs, RunResult::warmup) + ", time " + range(runs, RunResult::time);
    return " %s, warm-up %s%s.".formatted(replicas, times, method(runs.getFirst().details()));
  }

  private static <T> String range(List<T> items, ToDoubleFunction<T> value) {
    DoubleSummaryStatistics all = items.stream().mapToDouble(value).summaryStatistics();
    String least = Require.show(all.getMin(), 6);
    String most = Require.show(all.getMax(), 6);
    return least.equals(most) ? least : least + " to " + most;
  }

  private static boolean matters(Parameter parameter, Model model, Collection<Parameter> varied) {
    return switch (parameter) {
      case P, MU -> !model.isConserved();
      case DENSITY -> model.isConserved();
      case ETA -> true;
      case THRESHOLD -> model.eta() > 0 || varied.contains(Parameter.ETA);
      case RATE, SERVERS -> parameter.of(model) != 1;
      case BIAS -> model.bias() != 0;
    };
  }
}
