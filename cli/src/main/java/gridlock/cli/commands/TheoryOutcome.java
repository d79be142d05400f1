package gridlock.cli.commands;

import static java.util.Objects.requireNonNull;

import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Columns;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.Conditions;
import gridlock.cli.report.PhasePlot;
import gridlock.cli.report.Report;
import gridlock.cli.report.TheoryKind;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Estimate;
import gridlock.experiment.Sweep;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.model.Model;
import gridlock.theory.Iterative;
import gridlock.theory.MeanField;
import gridlock.theory.NotConvergedException;
import gridlock.theory.PhaseDiagram;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Collects what {@code gridlock theory} finds, under the keys and columns of a run or sweep. */
final class TheoryOutcome {
  private static final int MAX_NAMED = 10;

  /** The critical p does not depend on the p at which it is worked out, if that is below it. */
  private static final double TINY_P = 1e-12;

  /** One point. */
  record Row(Model model, boolean down, Prediction prediction) {}

  private final String kind;
  private final Optional<Graph> graph;
  private final Outcome outcome = new Outcome();
  private final List<Row> rows = new ArrayList<>();
  private final Map<Double, MeanField> fields = new LinkedHashMap<>();
  private Optional<PhaseDiagram> diagram = Optional.empty();

  TheoryOutcome(String kind, Optional<Graph> graph) {
    this.kind = kind;
    this.graph = graph;
    outcome.summary.put("theory", kind);
    graph.ifPresent(known -> outcome.summary.put("graph", Columns.graph(known)));
  }

  void add(Row row) {
    rows.add(row);
  }

  void addField(Model model, MeanField field) {
    fields.put(model.eta(), field);
  }

  void addDiagram(PhaseDiagram diagram) {
    this.diagram = Optional.of(diagram);
    Table<PhaseDiagram.Lines> lines =
        new Table<>(diagram.lines())
            .with("eta", PhaseDiagram.Lines::eta)
            .with("p_c0", _ -> diagram.pc0())
            .with("p_c", PhaseDiagram.Lines::pc)
            .with("p_2", PhaseDiagram.Lines::p2)
            .with("p_3", PhaseDiagram.Lines::p3)
            .with("p_c1", PhaseDiagram.Lines::pc1);
    List<Map.Entry<String, PhaseDiagram.Corner>> corners =
        List.of(
            Map.entry("A", diagram.a()), Map.entry("B", diagram.b()), Map.entry("C", diagram.c()));
    Table<Map.Entry<String, PhaseDiagram.Corner>> places =
        new Table<>(corners)
            .with("eta", corner -> corner.getValue().eta())
            .with("p", corner -> corner.getValue().p());
    Map<String, Object> results = Json.object("p_c0", diagram.pc0());
    corners.forEach(corner -> results.put(corner.getKey(), places.row(corner)));
    results.put("lines", lines.rows());
    outcome.summary.put("results", results);
    outcome.files.put("phase-diagram.csv", lines);
    outcome.printed.addAll(
        List.of(
            lines,
            new Table<>(corners).with("point", Map.Entry::getKey).with(places, corner -> corner)));
  }

  /** Says what the theory assumes, in every form of the output. Call once all is added. */
  void explain(Model model, Terminal terminal) {
    TheoryKind theory =
        rows.isEmpty() ? TheoryKind.ENSEMBLE : TheoryKind.of(rows.getFirst().prediction());
    String assumes =
        theory.assumes() + (theory == TheoryKind.ENSEMBLE ? exactPoint(model).orElse("") : "");
    terminal.note(assumes);
    outcome.summary.put("assumes", assumes);
    outcome.page = Optional.of(() -> page(model, assumes, terminal));
  }

  /** The mean field's critical point can lie far from that of the graph whose degrees it took. */
  private Optional<String> exactPoint(Model model) {
    try {
      return graph
          .flatMap(known -> Theory.exact(known, model.withEta(0).withP(TINY_P * model.rate())))
          .map(exact -> exact.figures().get("critical_p"))
          .map(
              p ->
                  " With no rejection, this graph's exact critical p is %s; see theory jackson."
                      .formatted(Require.show(p, 3)));
    } catch (NotConvergedException _) {
      return Optional.empty();
    }
  }

  private Report page(Model model, String assumes, Terminal terminal) {
    String source = graph.map(Graph::toString).orElse("the given degrees");
    Report report =
        new Report("Theory " + kind + " on " + source)
            .paragraph(assumes)
            .warnings(terminal.warnings());
    if (diagram.isPresent()) {
      String fixed = Conditions.of(source, model, List.of(Sweep.Parameter.P, Sweep.Parameter.ETA));
      report.plots(
          List.of(PhasePlot.of(diagram.get()).note(fixed).note(TheoryKind.ENSEMBLE.lines())));
    }
    outcome.printed.forEach(report::table);
    return report;
  }

  Outcome outcome(List<Sweep.Parameter> axes) {
    if (rows.size() == 1) {
      single(rows.getFirst());
    } else if (!rows.isEmpty()) {
      Table<Row> whole =
          new Table<>(rows)
              .with(Columns.parameters(rows.getFirst().model().isConserved()), Row::model)
              .with("direction", TheoryOutcome::direction)
              .with(values(), Row::prediction);
      outcome.summary.put("results", Map.of("points", whole.rows()));
      outcome.files.put("sweep.csv", whole);
      Table<Row> brief = new Table<>(rows);
      axes.forEach(
          axis -> brief.with(axis.name().toLowerCase(Locale.ROOT), row -> axis.of(row.model())));
      if (rows.stream().anyMatch(Row::down)) {
        brief.with("direction", TheoryOutcome::direction);
      }
      outcome.printed.add(brief.with(values(), Row::prediction));
    }
    if (!fields.isEmpty()) {
      List<Map.Entry<Double, MeanField.Solution>> all =
          fields.entrySet().stream()
              .flatMap(
                  field ->
                      field.getValue().branches().stream()
                          .map(solution -> Map.entry(field.getKey(), solution)))
              .toList();
      outcome.files.put(
          "branches.csv",
          new Table<>(all)
              .with("eta", Map.Entry::getKey)
              .with(solutions(List.of()), Map.Entry::getValue));
      Table<Map.Entry<Double, MeanField>> ends =
          new Table<>(List.copyOf(fields.entrySet()))
              .with("eta", Map.Entry::getKey)
              .with("spinodals", field -> field.getValue().spinodals());
      outcome.summary.put("branch_ends", ends.rows());
      outcome.printed.add(ends);
    }
    return outcome;
  }

  private void single(Row row) {
    Prediction prediction = row.prediction();
    Map<String, Object> results = values().row(prediction);
    Map<String, Object> shown = new LinkedHashMap<>(results);
    outcome.summary.put("results", results);
    outcome.files.put("degrees.csv", Columns.degrees(prediction.degrees()));
    outcome.files.put("queues.csv", Columns.distribution(prediction.queues()));
    if (!prediction.nodes().isEmpty()) {
      Table<Integer> nodes = Columns.nodes(graph.orElseThrow(), prediction.nodes());
      if (kind.equals("iterative")) {
        nodes.with(
            "phase",
            node ->
                Iterative.Phase.of(prediction.nodes().get(node)).name().toLowerCase(Locale.ROOT));
      }
      outcome.files.put("nodes.csv", nodes);
    }
    List<String> first =
        prediction.firstToSaturate().stream().map(node -> graph.orElseThrow().name(node)).toList();
    if (!first.isEmpty()) {
      results.put("first_to_saturate", first);
      shown.put("first_to_saturate", first.size() > MAX_NAMED ? first.size() + " nodes" : first);
    }
    outcome.printed.add(Table.of(shown, "result", prediction.theory()));
    for (MeanField field : fields.values()) {
      Table<MeanField.Solution> all = solutions(field.solutions(row.model().p()));
      results.put("solutions", all.rows());
      outcome.printed.add(all);
    }
  }

  private Table<Prediction> values() {
    Table<Prediction> table = new Table<>(List.of());
    Columns.predicted()
        .forEach(
            (name, value) ->
                table.with(name, prediction -> new Estimate(value.applyAsDouble(prediction), 0)));
    for (String name : rows.getFirst().prediction().figures().keySet()) {
      table.with(name, prediction -> requireNonNull(prediction.figures().get(name)));
    }
    return table;
  }

  private static Table<MeanField.Solution> solutions(List<MeanField.Solution> solutions) {
    return new Table<>(solutions)
        .with("branch", MeanField.Solution::branch)
        .with("stable", MeanField.Solution::isStable)
        .with("p", MeanField.Solution::p)
        .with("k_star", MeanField.Solution::criticalDegree)
        .with("rho", MeanField.Solution::rho);
  }

  private static String direction(Row row) {
    return row.down() ? "down" : "up";
  }
}
