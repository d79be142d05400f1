package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.maps.Maps;
import gridlock.cli.options.RecordOptions;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Columns;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.Conditions;
import gridlock.cli.report.Report;
import gridlock.cli.report.RunPlots;
import gridlock.cli.report.TheoryKind;
import gridlock.experiment.ReplicaResult;
import gridlock.experiment.RunResult;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.model.Model;
import gridlock.theory.NotConvergedException;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gridlock run}. */
@Command(
    description = "Measure the stationary state of an ensemble of replicas.",
    footer = {
      "%nExample:",
      "  gridlock run --graph lattice:L=32 --p 0.12 --eta 0.9 --replicas 512 --out results/lattice"
    })
final class RunCommand extends SteadyCommand {
  private static final int LONGEST_SHOWN = 10;

  private static final int RANKED_EDGES = 2000;

  @Mixin RecordOptions recording;

  @Override
  protected List<String> files() {
    return List.of("replicas.csv", "degrees.csv", "queues.csv", "series.csv", "correlation.csv");
  }

  @Override
  public Prepared prepare() {
    model.allowLists("lists are for gridlock sweep, and decimals take a point");
    Model chosen = model.first(reading, true);
    Simulation simulation = recording.apply(simulation(reading.source(graph), chosen));
    return (configure, monitor) -> {
      monitor.beforeStart(drawn -> recording.requireRoom(drawn, monitor.folder().path()));
      return outcome(configure.apply(simulation).run(warmup(), times.time()), chosen, monitor);
    };
  }

  private Outcome outcome(RunResult run, Model chosen, ExperimentMonitor monitor) {
    Graph drawn = monitor.graph();
    warnings(drawn, chosen, run).forEach(monitor::warn);
    Supplier<Optional<Prediction>> solver =
        () -> orNone(() -> Theory.each(drawn, List.of(chosen)), monitor).stream().findFirst();
    Optional<Prediction> asked = theory ? solver.get() : Optional.empty();
    Map<String, Object> results = new LinkedHashMap<>(run.details().observables());
    Table<Map.Entry<String, Object>> table =
        Table.of(new LinkedHashMap<>(results), "result", "mean +/- error");
    results.put("replicas", run.replicas());
    run.details().varianceRatio().ifPresent(ratio -> results.put("variance_ratio", ratio));
    Outcome outcome = new Outcome();
    outcome.summary.putAll(
        Json.object("warmup", run.warmup(), "time", run.time(), "results", results));
    asked.ifPresent(
        prediction -> {
          Map<String, Object> values = Json.object("theory", prediction.theory());
          Columns.predicted()
              .forEach((name, value) -> values.put(name, value.applyAsDouble(prediction)));
          outcome.assume(List.of(TheoryKind.of(prediction)), monitor::note);
          outcome.summary.put("prediction", values);
          table.with(prediction.theory(), row -> values.getOrDefault(row.getKey(), ""));
        });
    outcome.printed.add(table);
    outcome.files.put("nodes.csv", nodes(drawn, chosen, run, monitor));
    outcome.files.put(
        "replicas.csv",
        new Table<>(run.details().replicas())
            .with("replica", ReplicaResult::replica)
            .with("graph", ReplicaResult::graph)
            .with("rho", ReplicaResult::rho)
            .with("density", ReplicaResult::density)
            .with("empty", ReplicaResult::empty)
            .with("full", ReplicaResult::full)
            .with("flux", ReplicaResult::flux)
            .with("mostly_full", one -> one.mostlyFull() ? 1 : 0));
    run.details().recording().ifPresent(outcome::add);
    outcome.files.put("degrees.csv", Columns.degrees(run.degrees()));
    outcome.files.put("queues.csv", Columns.distribution(run.queues()));
    outcome.files.put(
        "series.csv",
        new Table<>(run.series())
            .with("time", RunResult.Moment::time)
            .with("density", RunResult.Moment::density)
            .with("flux", RunResult.Moment::flux));
    outcome.files.put(
        "correlation.csv",
        Table.counting(run.correlation().size())
            .with("r", r -> r)
            .with("correlation", run.correlation()::get));
    Supplier<Optional<Prediction>> plotted =
        theory || !plotsTheory(drawn, chosen) ? () -> asked : solver;
    outcome.page = Optional.of(() -> page(run, chosen, table, plotted.get(), monitor));
    return outcome;
  }

  /** The ranks take some hundred solutions, so a larger graph gets them only with --theory. */
  private Table<Integer> nodes(
      Graph drawn, Model chosen, RunResult run, ExperimentMonitor monitor) {
    Table<Integer> nodes = Columns.nodes(drawn, run.nodes());
    if (chosen.isConserved() || !(theory || drawn.edges() <= RANKED_EDGES)) {
      return nodes;
    }
    try {
      return Columns.ranked(nodes, Theory.critical(drawn, chosen));
    } catch (NotConvergedException | BadInputException e) {
      if (theory) {
        monitor.warn("no critical p by node: " + e.getMessage());
      }
      return nodes;
    }
  }

  private Report page(
      RunResult run,
      Model model,
      Table<?> results,
      Optional<Prediction> prediction,
      ExperimentMonitor monitor) {
    Graph drawn = monitor.graph();
    String conditions = Conditions.of(drawn, model, run) + protocol();
    Report report =
        new Report("Run on " + drawn)
            .warnings(monitor.warnings())
            .table(results)
            .plots(RunPlots.of(run, conditions, prediction));
    prediction.ifPresent(known -> report.paragraph(TheoryKind.of(known).assumes()));
    Maps.add(report, drawn, conditions, run.nodes(), run.details().recording());
    double[] lengths = run.nodes().stream().mapToDouble(node -> node.length().mean()).toArray();
    if (lengths.length > 0 && run.degrees().size() > 1) {
      double[] sorted = Arrays.stream(lengths).sorted().toArray();
      double least = sorted[Math.max(0, sorted.length - LONGEST_SHOWN)];
      List<Integer> longest =
          IntStream.range(0, lengths.length)
              .filter(node -> lengths[node] >= least)
              .boxed()
              .sorted(Comparator.comparingDouble(node -> -lengths[node]))
              .limit(LONGEST_SHOWN)
              .toList();
      Table<Integer> nodes = Columns.nodes(drawn, run.nodes());
      report.heading("The longest queues").table(new Table<>(longest).with(nodes, node -> node));
    }
    return report;
  }
}
