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
import gridlock.theory.CriticalPoints;
import gridlock.theory.Iterative.Phase;
import gridlock.theory.MeanField;
import gridlock.theory.MeanField.Solution;
import gridlock.theory.NotConvergedException;
import gridlock.theory.PhaseDiagram;
import gridlock.theory.PhaseDiagram.Corner;
import gridlock.theory.PhaseDiagram.Lines;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Collects what {@code gridlock theory} finds, under the keys and columns of a run or sweep. */
final class TheoryOutcome {
  private static final int MAX_NAMED = 10;

  /** The critical p does not depend on the p at which it is worked out, if that is below it. */
  private static final double TINY_P = 1e-12;

  /** One point. */
  record Row(Model model, boolean down, Prediction prediction) {
    String direction() {
      return down ? "down" : "up";
    }
  }

  final Outcome outcome = new Outcome();

  /** The mean fields behind the points, by eta. */
  final Map<Double, MeanField> fields = new LinkedHashMap<>();

  private final String kind;
  private final Optional<Graph> graph;
  private final Terminal terminal;

  TheoryOutcome(String kind, Optional<Graph> graph, Terminal terminal) {
    this.kind = kind;
    this.graph = graph;
    this.terminal = terminal;
    outcome.summary.put("theory", kind);
    graph.ifPresent(known -> outcome.summary.put("graph", Columns.graph(known)));
  }

  /** What Jackson's solution says without a p: where it ends, and which nodes congest first. */
  void addCriticalPoints(CriticalPoints points) {
    Graph known = graph.orElseThrow();
    List<String> saturating =
        IntStream.range(0, known.nodes())
            .filter(node -> points.nodes().get(node) <= points.onset())
            .mapToObj(known::name)
            .toList();
    outcome.summary.put(
        "results", Json.object("critical_p", points.onset(), "first_to_saturate", saturating));
    outcome.files.put("nodes.csv", Columns.ranked(Columns.nodes(known, known.nodes()), points));
    outcome.printed.add(Table.of(Json.object("critical_p", points.onset()), "result", kind));
    outcome.printed.add(Columns.firstToCongest(known, points));
    outcome.assume(List.of(TheoryKind.JACKSON), terminal::note);
  }

  void addDiagram(Model model, PhaseDiagram diagram) {
    Table<Lines> lines =
        new Table<>(diagram.lines())
            .with("eta", Lines::eta)
            .with("p_c0", _ -> diagram.pc0())
            .with("p_c", Lines::pc)
            .with("p_2", Lines::p2)
            .with("p_3", Lines::p3)
            .with("p_c1", Lines::pc1);
    List<Map.Entry<String, Corner>> corners =
        List.of(
            Map.entry("A", diagram.a()), Map.entry("B", diagram.b()), Map.entry("C", diagram.c()));
    Table<Map.Entry<String, Corner>> places =
        new Table<>(corners)
            .with("eta", corner -> corner.getValue().eta())
            .with("p", corner -> corner.getValue().p());
    Map<String, Object> results = Json.object("p_c0", diagram.pc0());
    corners.forEach(corner -> results.put(corner.getKey(), places.row(corner)));
    results.put("lines", lines.rows());
    outcome.summary.put("results", results);
    outcome.files.put("phase-diagram.csv", lines);
    outcome.printed.add(lines);
    outcome.printed.add(
        new Table<>(corners).with("point", Map.Entry::getKey).with(places, corner -> corner));
    explain(TheoryKind.ENSEMBLE, model, Optional.of(diagram));
  }

  /** Says what the theory assumes, in every form of the output. */
  private void explain(TheoryKind theory, Model model, Optional<PhaseDiagram> diagram) {
    String assumes = theory.assumes() + (theory == TheoryKind.ENSEMBLE ? exactPoint(model) : "");
    terminal.note(assumes);
    outcome.summary.put("assumes", assumes);
    outcome.page = Optional.of(() -> page(model, assumes, diagram));
  }

  /** The mean field's critical point can lie far from that of the graph whose degrees it took. */
  private String exactPoint(Model model) {
    try {
      String start = " With no rejection, this graph's exact critical p is ";
      return graph
          .flatMap(known -> Theory.exact(known, model.withEta(0).withP(TINY_P * model.rate())))
          .map(exact -> exact.figures().get("critical_p"))
          .map(p -> start + Require.show(p, 3) + "; see theory jackson.")
          .orElse("");
    } catch (NotConvergedException _) {
      return "";
    }
  }

  private Report page(Model model, String assumes, Optional<PhaseDiagram> diagram) {
    String source = graph.map(Graph::toString).orElse("the given degrees");
    Report report = new Report("Theory " + kind + " on " + source);
    report.paragraph(assumes).warnings(terminal.warnings());
    if (diagram.isPresent()) {
      String fixed = Conditions.of(source, model, List.of(Sweep.Parameter.P, Sweep.Parameter.ETA));
      report.plots(
          List.of(PhasePlot.of(diagram.get()).note(fixed).note(TheoryKind.ENSEMBLE.lines())));
    }
    outcome.printed.forEach(report::table);
    return report;
  }

  void addPoints(Model first, List<Row> rows, List<Sweep.Parameter> axes) {
    Prediction like = rows.getFirst().prediction();
    explain(TheoryKind.of(like), first, Optional.empty());
    if (rows.size() == 1) {
      single(rows.getFirst());
    } else {
      Table<Row> whole =
          new Table<>(rows)
              .with(Columns.parameters(first.isConserved()), Row::model)
              .with("direction", Row::direction)
              .with(values(like), Row::prediction);
      outcome.summary.put("results", Map.of("points", whole.rows()));
      outcome.files.put("sweep.csv", whole);
      Table<Row> brief = new Table<>(rows);
      axes.forEach(
          axis -> brief.with(axis.name().toLowerCase(Locale.ROOT), row -> axis.of(row.model())));
      if (rows.stream().anyMatch(Row::down)) {
        brief.with("direction", Row::direction);
      }
      outcome.printed.add(brief.with(values(like), Row::prediction));
    }
    if (!fields.isEmpty()) {
      List<Map.Entry<Double, MeanField>> byEta = List.copyOf(fields.entrySet());
      outcome.files.put(
          "branches.csv",
          new Table<>(Table.pairs(byEta, field -> field.getValue().branches()))
              .with("eta", row -> row.getKey().getKey())
              .with(solutions(List.of()), Map.Entry::getValue));
      Table<Map.Entry<Double, MeanField>> ends =
          new Table<>(byEta)
              .with("eta", Map.Entry::getKey)
              .with("spinodals", field -> field.getValue().spinodals());
      outcome.summary.put("branch_ends", ends.rows());
      outcome.printed.add(ends);
    }
  }

  private void single(Row row) {
    Prediction prediction = row.prediction();
    Map<String, Object> results = values(prediction).row(prediction);
    Map<String, Object> shown = new LinkedHashMap<>(results);
    outcome.summary.put("results", results);
    outcome.files.put("degrees.csv", Columns.degrees(prediction.degrees()));
    outcome.files.put("queues.csv", Columns.distribution(prediction.queues()));
    if (!prediction.nodes().isEmpty()) {
      Table<Integer> nodes = Columns.nodes(graph.orElseThrow(), prediction.nodes());
      if (kind.equals("iterative")) {
        List<Phase> phases = prediction.nodes().stream().map(Phase::of).toList();
        nodes.with("phase", node -> phases.get(node).name().toLowerCase(Locale.ROOT));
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
      Table<Solution> all = solutions(field.solutions(row.model().p()));
      results.put("solutions", all.rows());
      outcome.printed.add(all);
    }
  }

  private static Table<Prediction> values(Prediction like) {
    Table<Prediction> table = new Table<>(List.of());
    Columns.predicted()
        .forEach(
            (name, value) -> table.with(name, one -> new Estimate(value.applyAsDouble(one), 0)));
    for (String name : like.figures().keySet()) {
      table.with(name, prediction -> requireNonNull(prediction.figures().get(name)));
    }
    return table;
  }

  private static Table<Solution> solutions(List<Solution> solutions) {
    return new Table<>(solutions)
        .with("branch", Solution::branch)
        .with("stable", Solution::isStable)
        .with("p", Solution::p)
        .with("k_star", Solution::criticalDegree)
        .with("rho", Solution::rho);
  }
}
