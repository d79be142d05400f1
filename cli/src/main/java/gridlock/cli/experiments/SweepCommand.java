package gridlock.cli.experiments;

import static java.util.Objects.requireNonNull;

import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Columns;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.Report;
import gridlock.cli.report.SweepPlots;
import gridlock.experiment.RunResult;
import gridlock.experiment.Simulation;
import gridlock.experiment.Sweep;
import gridlock.experiment.SweepPoint;
import gridlock.internal.Require;
import gridlock.model.Model;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code gridlock sweep}. */
@Command(
    description =
        "Run at each value of --p, --eta or --density: a list a,b,c or a range from:to:step.",
    footer = {
      "%nExample:",
      "  gridlock sweep --graph regular:n=1000,k=4 --p 0.02:0.3:0.02 --eta 0.9 --hysteresis --theory"
    })
public final class SweepCommand extends SteadyCommand {
  @Option(
      names = "--hysteresis",
      order = 24,
      description = "Carry each replica up the range and back down.")
  boolean hysteresis;

  private @Nullable Map<List<Object>, Prediction> predictions;

  @Override
  public Prepared prepare() {
    Model first = model.first(reading, true);
    Sweep sweep = model.sweep(hysteresis);
    List<List<Model>> chains = sweep.models(first);
    Simulation simulation = simulation(first);
    return (configure, monitor) -> {
      Function<SweepPoint, Optional<Prediction>> predicted =
          point ->
              Optional.ofNullable(
                  predictions(chains, monitor).get(key(point.model(), point.down())));
      Consumer<SweepPoint> finished =
          point -> monitor.append("sweep.csv", rows(List.of(point), predicted));
      return outcome(
          configure.apply(simulation).sweep(sweep, times.warmup(), times.time(), finished),
          predicted,
          monitor);
    };
  }

  private Outcome outcome(
      List<SweepPoint> points,
      Function<SweepPoint, Optional<Prediction>> predicted,
      ExperimentMonitor monitor) {
    warn(points, monitor);
    Table<SweepPoint> rows = rows(points, predicted);
    RunResult any = points.getFirst().result();
    Outcome outcome = new Outcome();
    outcome.summary.putAll(
        Json.object(
            "warmup", any.warmup(), "time", any.time(), "results", Map.of("points", rows.rows())));
    outcome.files.put("sweep.csv", rows);
    outcome.files.put(
        "degrees.csv",
        detail(points, RunResult::degrees).with(Columns.degrees(List.of()), Map.Entry::getValue));
    outcome.files.put(
        "correlation.csv",
        detail(points, run -> IntStream.range(0, run.correlation().size()).boxed().toList())
            .with("r", Map.Entry::getValue)
            .with(
                "correlation",
                entry -> entry.getKey().result().correlation().get(entry.getValue())));
    Model first = points.getFirst().model();
    Table<SweepPoint> brief = new Table<>(points);
    model
        .axes()
        .forEach(
            axis ->
                brief.with(axis.name().toLowerCase(Locale.ROOT), point -> axis.of(point.model())));
    if (hysteresis) {
      brief.with("direction", SweepCommand::direction);
    }
    for (String name :
        first.isConserved()
            ? List.of("flux", "velocity", "empty", "full")
            : List.of("rho", "density", "congested", "jammed")) {
      brief.with(name, point -> requireNonNull(rows.row(point).get(name)));
    }
    if (theory) {
      String name = first.isConserved() ? "theory_flux" : "theory_rho";
      brief.with(name, point -> requireNonNull(rows.row(point).get(name)));
    }
    outcome.printed.add(brief);
    outcome.page =
        Optional.of(
            () ->
                new Report("Sweep on " + monitor.graph())
                    .plots(
                        SweepPlots.of(
                            model.axes(),
                            points,
                            plotsTheory(monitor.graph(), first)
                                ? predicted
                                : _ -> Optional.empty()))
                    .heading("Results")
                    .warnings(monitor.warnings())
                    .table(brief));
    return outcome;
  }

  /** Warnings that differ only in their figures are given once, with the first few places. */
  private void warn(List<SweepPoint> points, ExperimentMonitor monitor) {
    Map<String, List<String>> kinds = new LinkedHashMap<>();
    for (SweepPoint point : points) {
      String place =
          model.axes().stream()
                  .map(
                      axis ->
                          axis.name().toLowerCase(Locale.ROOT)
                              + " "
                              + Require.show(axis.of(point.model())))
                  .collect(Collectors.joining(", "))
              + (hysteresis ? " " + direction(point) : "");
      point
          .result()
          .warnings()
          .forEach(
              text ->
                  kinds
                      .computeIfAbsent(text.replaceAll("[\\d.]+", ""), _ -> new ArrayList<>())
                      .add("at " + place + ": " + text));
    }
    kinds
        .values()
        .forEach(
            texts ->
                monitor.warn(
                    texts.getFirst()
                        + (texts.size() > 1
                            ? " (likewise at " + (texts.size() - 1) + " more; see sweep.csv)"
                            : "")));
  }

  private Table<SweepPoint> rows(
      List<SweepPoint> points, Function<SweepPoint, Optional<Prediction>> predicted) {
    Table<SweepPoint> table =
        place(points)
            .with("replicas", point -> point.result().replicas())
            .with(Columns.measured(), SweepPoint::result);
    if (theory) {
      table.with("theory", point -> predicted.apply(point).map(Prediction::theory).orElse(""));
      Columns.predicted()
          .forEach(
              (name, value) ->
                  table.with(
                      "theory_" + name,
                      point ->
                          predicted.apply(point).stream()
                              .mapToDouble(value)
                              .findFirst()
                              .orElse(Double.NaN)));
    }
    return table
        .with("warnings", point -> String.join(" | ", point.result().warnings()))
        .with(
            "variance_ratio", point -> point.result().details().varianceRatio().orElse(Double.NaN));
  }

  private static Table<SweepPoint> place(List<SweepPoint> points) {
    return new Table<>(points)
        .with(Columns.parameters(points.getFirst().model().isConserved()), SweepPoint::model)
        .with("direction", SweepCommand::direction);
  }

  /** A row for each item of each point. */
  private static <T> Table<Map.Entry<SweepPoint, T>> detail(
      List<SweepPoint> points, Function<RunResult, List<T>> items) {
    return new Table<>(
            points.stream()
                .flatMap(
                    point ->
                        items.apply(point.result()).stream().map(item -> Map.entry(point, item)))
                .toList())
        .with(place(points), Map.Entry::getKey);
  }

  private Map<List<Object>, Prediction> predictions(
      List<List<Model>> chains, ExperimentMonitor monitor) {
    if (predictions == null) {
      Map<List<Object>, Prediction> known = new HashMap<>();
      for (List<Model> models :
          hysteresis ? chains : List.of(chains.stream().map(List::getFirst).toList())) {
        List<Prediction> solved =
            orNone(
                () ->
                    hysteresis
                        ? Theory.along(monitor.graph(), models)
                        : Theory.each(monitor.graph(), models),
                monitor);
        IntStream.range(0, solved.size())
            .forEach(
                k ->
                    known.put(
                        key(models.get(k), hysteresis && 2 * k >= models.size()), solved.get(k)));
      }
      predictions = known;
    }
    return predictions;
  }

  private static List<Object> key(Model point, boolean down) {
    return List.of(point.p(), point.eta(), point.density(), down);
  }

  private static String direction(SweepPoint point) {
    return point.down() ? "down" : "up";
  }
}
