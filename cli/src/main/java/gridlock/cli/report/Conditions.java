package gridlock.cli.report;

import gridlock.experiment.Details;
import gridlock.experiment.EscapeResult;
import gridlock.experiment.RunResult;
import gridlock.experiment.Scheme;
import gridlock.experiment.Sweep.Parameter;
import gridlock.internal.Require;
import gridlock.model.Model;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

  /** How a result was measured. */
  public static String of(RunResult run) {
    return of(List.of(run));
  }

  /** With the range of what differs between the runs. */
  public static String of(List<RunResult> runs) {
    String replicas = range(runs, RunResult::replicas);
    return replicas
        + (replicas.equals("1") ? " replica, warm-up " : " replicas, warm-up ")
        + range(runs, RunResult::warmup)
        + ", time "
        + range(runs, RunResult::time)
        + method(runs.getFirst().details())
        + ".";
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
    return details
            .scheme()
            .filter(scheme -> scheme != Scheme.SHARED_CLOCK)
            .map(scheme -> ", " + scheme + " scheme")
            .orElse("")
        + (details.seed().isPresent() ? ", seed " + details.seed().getAsLong() : "");
  }

  private static <T> String range(List<T> items, ToDoubleFunction<T> value) {
    DoubleSummaryStatistics all = items.stream().mapToDouble(value).summaryStatistics();
    return Stream.of(all.getMin(), all.getMax())
        .map(end -> Require.show(end, 6))
        .distinct()
        .collect(Collectors.joining(" to "));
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
