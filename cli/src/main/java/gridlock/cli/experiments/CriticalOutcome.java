package gridlock.cli.experiments;

import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Columns;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.CriticalPlots;
import gridlock.cli.report.CriticalPlots.Row;
import gridlock.cli.report.Report;
import gridlock.experiment.CriticalResult;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.theory.CriticalPoints;
import gridlock.theory.NotConvergedException;
import gridlock.theory.Theory;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The files, tables and page of {@code gridlock critical}. */
final class CriticalOutcome {
  private CriticalOutcome() {}

  static Outcome of(List<CriticalResult> results, ExperimentMonitor monitor) {
    Graph graph = monitor.graph();
    results.forEach(result -> result.warnings().forEach(monitor::warn));
    List<Row> rows =
        results.stream().map(result -> new Row(result, theory(graph, result, monitor))).toList();
    Table<Row> whole =
        new Table<>(rows)
            .with("eta", Row::eta)
            .with("onset", row -> row.found().onset())
            .with("recovery", row -> row.found().recovery())
            .with("onset_time", row -> row.found().onsetTime().orElse(Double.NaN))
            .with("early_onset", row -> row.found().earlyOnset())
            .with("theory", row -> row.theory().theory())
            .with("theory_onset", row -> row.theory().onset())
            .with("theory_recovery", row -> row.theory().recovery());
    Outcome outcome = new Outcome();
    outcome.summary.put(
        "results",
        rows.size() == 1 ? whole.row(rows.getFirst()) : Json.object("points", whole.rows()));
    outcome.assume(CriticalPlots.kinds(rows), monitor::note);
    outcome.files.put("critical.csv", whole);
    outcome.files.put("searches.csv", searches(results));
    outcome.files.put("nodes.csv", nodes(graph, rows));
    Table<Row> brief =
        new Table<>(rows)
            .with("eta", Row::eta)
            .with("onset", row -> row.found().onset())
            .with("for a wait of", CriticalOutcome::validity)
            .with("recovery", row -> row.found().recovery())
            .with("theory", row -> row.theory().theory())
            .with("its onset", row -> row.theory().onset())
            .with("its recovery", row -> row.theory().recovery());
    outcome.printed.add(brief);
    Table<Integer> first = Columns.firstToCongest(graph, rows.getFirst().theory());
    if (rows.size() == 1 && !first.isEmpty()) {
      outcome.printed.add(first);
    }
    if (rows.size() == 1 && results.getFirst().onsetTime().isPresent()) {
      monitor.note(waiting(rows.getFirst()));
    }
    outcome.page = Optional.of(() -> page(rows, brief, first, monitor));
    return outcome;
  }

  /** A solver that gives up must not cost the simulation. */
  private static CriticalPoints theory(
      Graph graph, CriticalResult result, ExperimentMonitor monitor) {
    try {
      return Theory.critical(graph, result.model());
    } catch (NotConvergedException e) {
      monitor.warn("no theory: " + e.getMessage());
      return new CriticalPoints(
          "none", Double.NaN, Double.NaN, Collections.nCopies(graph.nodes(), Double.NaN));
    }
  }

  private static String validity(Row row) {
    OptionalDouble wait = row.found().onsetTime();
    return wait.isPresent() ? Require.show(wait.getAsDouble(), 6) : "any length";
  }

  private static String waiting(Row row) {
    return "at eta %s the onset holds for a wait of %s, in which half of the replicas congest; for a quarter of that it is %s"
        .formatted(Require.show(row.eta()), validity(row), row.found().earlyOnset());
  }

  private static Table<?> searches(List<CriticalResult> results) {
    return new Table<>(Table.pairs(results, CriticalResult::searches))
        .with("eta", row -> row.getKey().model().eta())
        .with("replica", row -> row.getValue().replica())
        .with("graph", row -> row.getValue().graph())
        .with("onset", row -> row.getValue().onset())
        .with("recovery", row -> row.getValue().recovery());
  }

  /** All nodes, for one eta after another. */
  private static Table<Integer> nodes(Graph graph, List<Row> rows) {
    int count = graph.nodes();
    List<List<Integer>> ranks = rows.stream().map(row -> row.theory().ranks()).toList();
    return Table.counting(count * rows.size())
        .with(Columns.nodes(graph, 0), index -> index % count)
        .with("eta", index -> rows.get(index / count).eta())
        .with("critical_p", index -> rows.get(index / count).theory().nodes().get(index % count))
        .with("rank", index -> ranks.get(index / count).get(index % count));
  }

  private static Report page(
      List<Row> rows, Table<?> brief, Table<?> first, ExperimentMonitor monitor) {
    Report report =
        new Report("Critical points of " + monitor.graph())
            .warnings(monitor.warnings())
            .table(brief)
            .paragraph(
                "From empty queues the network congests above the onset. A jam clears below the recovery.");
    rows.stream()
        .filter(row -> row.found().onsetTime().isPresent())
        .forEach(row -> report.paragraph("A" + waiting(row).substring(1) + "."));
    report.plots(CriticalPlots.of(monitor.graph().toString(), rows));
    CriticalPlots.kinds(rows).forEach(kind -> report.paragraph(kind.assumes()));
    String heading =
        "The first nodes to congest, in theory, at eta " + Require.show(rows.getFirst().eta());
    return first.isEmpty() ? report : report.heading(heading).table(first);
  }
}
