package gridlock.cli.experiments;

import static java.util.Objects.requireNonNull;

import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Columns;
import gridlock.cli.output.Table;
import gridlock.cli.report.Report;
import gridlock.cli.report.SweepPlots;
import gridlock.cli.report.SweepTheory;
import gridlock.cli.report.TheoryKind;
import gridlock.experiment.RunResult;
import gridlock.experiment.Sweep;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.steady.Observable;
import gridlock.model.Model;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.ArrayList;
import java.util.EnumSet;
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
import java.util.stream.Stream;

/** The tables and page of a sweep. */
final class SweepOutcome {
  /** Later observables follow the warnings, so that these columns keep their places. */
  private static final EnumSet<Observable> FIRST_COLUMNS =
      EnumSet.range(Observable.RHO, Observable.JAMMED);

  private record Item<T>(SweepPoint point, int index, T value) {}

  private final SweepCommand command;
  private final List<Sweep.Parameter> axes;
  private final List<GraphSource> sources;
  private final List<List<Model>> chains;
  private final ExperimentMonitor monitor;
  private final Map<String, Graph> graphs = new HashMap<>();
  private final Map<String, Map<List<Object>, Prediction>> predictions = new HashMap<>();
  private final Map<List<Object>, List<String>> warnings = new HashMap<>();

  SweepOutcome(
      SweepCommand command,
      List<GraphSource> sources,
      List<List<Model>> chains,
      ExperimentMonitor monitor) {
    this.command = command;
    this.sources = sources;
    this.chains = chains;
    this.monitor = monitor;
    axes = command.model.axes();
  }

  Outcome of(List<SweepPoint> points) {
    warn(points);
    Table<SweepPoint> rows = rows(points);
    Outcome outcome = new Outcome();
    double warmup = points.stream().mapToDouble(one -> one.result().warmup()).max().orElseThrow();
    outcome.summary.put("warmup", warmup);
    outcome.summary.put("time", points.getFirst().result().time());
    outcome.summary.put("results", Map.of("points", rows.rows()));
    if (command.theory) {
      Stream<Prediction> all = points.stream().flatMap(point -> predicted(point).stream());
      outcome.assume(all.map(TheoryKind::of).toList(), monitor::note);
    }
    outcome.files.put("sweep.csv", rows);
    outcome.files.put(
        "degrees.csv",
        detail(points, RunResult::degrees).with(Columns.degrees(List.of()), Item::value));
    outcome.files.put(
        "correlation.csv",
        detail(points, RunResult::correlation)
            .with("r", Item::index)
            .with("correlation", Item::value));
    outcome.files.put(
        "nodes.csv",
        detail(points, RunResult::nodes)
            .with("node", item -> graph(item.point).name(item.index))
            .with("degree", item -> graph(item.point).degree(item.index))
            .with(Columns.queues(), Item::value));
    Table<SweepPoint> brief = brief(points, rows);
    outcome.printed.add(brief);
    outcome.page = Optional.of(() -> page(points, brief));
    return outcome;
  }

  Table<SweepPoint> rows(List<SweepPoint> points) {
    Table<SweepPoint> table =
        place(points)
            .with("replicas", point -> point.result().replicas())
            .with(Columns.measured(FIRST_COLUMNS), SweepPoint::result);
    if (command.theory) {
      table.with("theory", point -> predicted(point).map(Prediction::theory).orElse(""));
      Columns.predicted()
          .forEach(
              (name, value) ->
                  table.with(
                      "theory_" + name,
                      point -> predicted(point).map(value::applyAsDouble).orElse(Double.NaN)));
    }
    return table
        .with("warnings", point -> String.join(" | ", warnings(point)))
        .with(Columns.measured(EnumSet.complementOf(FIRST_COLUMNS)), SweepPoint::result)
        .with("warmup", point -> point.result().warmup())
        .with(
            "variance_ratio", point -> point.result().details().varianceRatio().orElse(Double.NaN));
  }

  private Report page(List<SweepPoint> points, Table<SweepPoint> brief) {
    Function<SweepPoint, Optional<Prediction>> theory =
        point ->
            command.plotsTheory(graph(point), point.model()) ? predicted(point) : Optional.empty();
    String backlog = command.keepBacklog ? " The backlog is kept, so ρ includes its draining." : "";
    SweepPlots plots =
        new SweepPlots(
            axes, points, new SweepTheory(this::graph, theory), command.protocol() + backlog);
    Report report =
        new Report("Sweep on " + monitor.graph() + (sources.size() > 1 ? " and other sizes" : ""))
            .plots(plots.pictures());
    plots.theories().forEach(kind -> report.paragraph(kind.assumes()));
    return report.heading("Results").warnings(monitor.warnings()).table(brief);
  }

  private Table<SweepPoint> brief(List<SweepPoint> points, Table<SweepPoint> rows) {
    boolean conserved = points.getFirst().model().isConserved();
    List<String> names =
        conserved
            ? List.of("flux", "velocity", "empty", "full")
            : List.of("rho", "density", "congested", "jammed");
    Table<SweepPoint> brief = coordinates(points);
    Consumer<String> copy =
        name -> brief.with(name, point -> requireNonNull(rows.row(point).get(name)));
    names.forEach(copy);
    if (command.theory) {
      copy.accept("theory_" + names.getFirst());
    }
    return brief;
  }

  /** Only what differs between the points. */
  private Table<SweepPoint> coordinates(List<SweepPoint> points) {
    Table<SweepPoint> table = new Table<>(points);
    if (sources.size() > 1) {
      table.with("graph", this::source);
    }
    axes.forEach(axis -> table.with(name(axis), point -> axis.of(point.model())));
    return command.hysteresis ? table.with("direction", SweepOutcome::direction) : table;
  }

  /** Warnings that differ only in their figures are given once, with the first place. */
  private void warn(List<SweepPoint> points) {
    Map<String, List<String>> kinds = new LinkedHashMap<>();
    List<List<String>> cells = coordinates(points).cells();
    for (int row = 0; row < points.size(); row++) {
      List<String> values = cells.get(row + 1);
      String place =
          IntStream.range(0, values.size())
              .mapToObj(column -> cells.getFirst().get(column) + " " + values.get(column))
              .collect(Collectors.joining(", "))
              .replace(", direction", "");
      for (String text : warnings(points.get(row))) {
        String kind = text.replaceAll("node .* (takes|is)|[\\d.]+", "");
        kinds.computeIfAbsent(kind, _ -> new ArrayList<>()).add("at " + place + ": " + text);
      }
    }
    for (List<String> texts : kinds.values()) {
      String others = " (likewise at " + (texts.size() - 1) + " more; see sweep.csv)";
      monitor.warn(texts.getFirst() + (texts.size() > 1 ? others : ""));
    }
  }

  private Table<SweepPoint> place(List<SweepPoint> points) {
    Table<SweepPoint> table = new Table<>(points);
    if (sources.size() > 1) {
      table
          .with("graph", this::source)
          .with("graph_nodes", point -> point.result().details().nodes().orElseThrow());
    }
    table.with(Columns.parameters(points.getFirst().model().isConserved()), SweepPoint::model);
    axes.stream()
        .filter(axis -> axis != Sweep.Parameter.DENSITY)
        .forEach(axis -> table.with(name(axis), point -> axis.of(point.model())));
    return table.with("direction", SweepOutcome::direction);
  }

  /** A row for each item of each point. */
  private <T> Table<Item<T>> detail(List<SweepPoint> points, Function<RunResult, List<T>> list) {
    List<Item<T>> items = new ArrayList<>();
    for (SweepPoint point : points) {
      List<T> values = list.apply(point.result());
      for (int index = 0; index < values.size(); index++) {
        items.add(new Item<>(point, index, values.get(index)));
      }
    }
    return new Table<>(items).with(place(points), Item::point);
  }

  private List<String> warnings(SweepPoint point) {
    return warnings.computeIfAbsent(
        List.of(source(point), point.model(), point.down(), point.result().density()),
        _ -> command.warnings(graph(point), point.model(), point.result()));
  }

  private Optional<Prediction> predicted(SweepPoint point) {
    Map<List<Object>, Prediction> known =
        predictions.computeIfAbsent(source(point), _ -> solve(graph(point)));
    return Optional.ofNullable(known.get(List.of(point.model(), point.down())));
  }

  private Map<List<Object>, Prediction> solve(Graph graph) {
    Map<List<Object>, Prediction> known = new HashMap<>();
    boolean loop = command.hysteresis;
    List<Model> firsts = chains.stream().map(List::getFirst).toList();
    for (List<Model> models : loop ? chains : List.of(firsts)) {
      List<Prediction> solved =
          command.orNone(
              () -> loop ? Theory.along(graph, models) : Theory.each(graph, models), monitor);
      for (int k = 0; k < solved.size(); k++) {
        known.put(List.of(models.get(k), loop && 2 * k >= models.size()), solved.get(k));
      }
    }
    return known;
  }

  private String source(SweepPoint point) {
    return point.result().details().graph().orElseThrow();
  }

  private Graph graph(SweepPoint point) {
    return graphs.computeIfAbsent(source(point), this::draw);
  }

  private Graph draw(String name) {
    int index = sources.stream().map(GraphSource::toString).toList().indexOf(name);
    return index == 0 ? monitor.graph() : sources.get(index).draw(command.seed.get(), 0);
  }

  private static String name(Sweep.Parameter axis) {
    return axis.name().toLowerCase(Locale.ROOT);
  }

  private static String direction(SweepPoint point) {
    return point.down() ? "down" : "up";
  }
}
