package gridlock.cli.experiments;

import gridlock.cli.maps.Maps;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Columns;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.Conditions;
import gridlock.cli.report.EscapePlots;
import gridlock.cli.report.Report;
import gridlock.experiment.EscapeResult;
import gridlock.experiment.EscapeResult.Crossing;
import gridlock.experiment.EscapeResult.Direct;
import gridlock.experiment.EscapeResult.Lifetime;
import gridlock.experiment.EscapeResult.Measurement;
import gridlock.experiment.EscapeResult.Repeat;
import gridlock.experiment.EscapeResult.Replica;
import gridlock.experiment.EscapeResult.Splitting;
import gridlock.experiment.EscapeResult.Survival;
import gridlock.experiment.Recording;
import gridlock.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The tables and page of an escape. */
final class EscapeOutcome {
  /** Below this p-value the tail is called not exponential. */
  private static final double SIGNIFICANT = 0.01;

  private EscapeOutcome() {}

  static Outcome of(List<EscapeResult> results, ExperimentMonitor monitor) {
    boolean several = results.size() > 1;
    for (EscapeResult result : results) {
      String place = result.graph() + " at p " + Require.show(result.model().p()) + ": ";
      result.warnings().forEach(text -> monitor.warn(several ? place + text : text));
    }
    EscapeResult first = results.getFirst();
    Table<EscapeResult> lifetimes = lifetimes(results);
    List<Map<String, Object>> points = new ArrayList<>();
    for (EscapeResult result : results) {
      Map<String, Object> values = several ? lifetimes.row(result) : findings(first).row(result);
      if (result.finest() instanceof Direct direct) {
        values.put("quantiles", direct.quantiles());
      }
      points.add(values);
    }
    Outcome outcome = new Outcome();
    outcome.summary.put("level", first.level());
    outcome.summary.put("results", several ? Map.of("points", points) : points.getFirst());
    outcome.files.put("lifetimes.csv", lifetimes);
    addDetails(results, outcome.files);
    Optional<Recording> recording = first.details().recording();
    recording.ifPresent(outcome::add);
    recording.ifPresent(
        states -> outcome.files.put("nodes.csv", Columns.nodes(monitor.graph(), states.nodes())));
    Table<?> table = several ? brief(results) : single(first);
    outcome.printed.add(table);
    outcome.page = Optional.of(() -> page(results, table, monitor));
    return outcome;
  }

  private static Report page(
      List<EscapeResult> results, Table<?> table, ExperimentMonitor monitor) {
    EscapeResult first = results.getFirst();
    boolean oneGraph = results.stream().allMatch(one -> one.graph().equals(first.graph()));
    Report report =
        new Report("Escape on " + first.graph() + (oneGraph ? "" : " and others"))
            .warnings(monitor.warnings())
            .table(table)
            .plots(EscapePlots.of(results));
    String conditions = Conditions.ofEscapes(List.of(first));
    Maps.add(report, monitor.graph(), conditions, List.of(), first.details().recording());
    return report;
  }

  static Table<EscapeResult> lifetimes(List<EscapeResult> results) {
    return place(results)
        .with("level", EscapeResult::level)
        .with(findings(results.getFirst()), result -> result);
  }

  private static Table<EscapeResult> place(List<EscapeResult> results) {
    return new Table<>(results)
        .with("graph", EscapeResult::graph)
        .with("nodes", EscapeResult::nodes)
        .with("p", result -> result.model().p());
  }

  private static Table<EscapeResult> findings(EscapeResult like) {
    Table<EscapeResult> table =
        new Table<EscapeResult>(List.of())
            .with("escape_time", result -> result.lifetime().time())
            .with("lower", result -> result.lifetime().lower())
            .with("upper", result -> result.lifetime().upper())
            .with("rate", result -> result.finest().rate())
            .with("delay", result -> result.finest().delay());
    if (like.finest() instanceof Splitting) {
      return table.with("repeats", result -> repeats(result).size()).with("censored", _ -> 0);
    }
    return table
        .with("replicas", result -> direct(result).replicas().size())
        .with("censored", result -> direct(result).censored())
        .with("safe_lower", result -> direct(result).safeLower())
        .with("tail", result -> tail(direct(result)))
        .with("tail_p_value", result -> direct(result).exponentialTail())
        .with("variance_ratio", result -> result.details().varianceRatio().orElse(Double.NaN));
  }

  private static void addDetails(List<EscapeResult> results, Map<String, Table<?>> files) {
    if (results.getFirst().finest() instanceof Direct) {
      Table<Replica> replicas =
          new Table<Replica>(List.of())
              .with("replica", Replica::replica)
              .with("time", Replica::time)
              .with("censored", one -> one.censored() ? 1 : 0);
      files.put("escapes.csv", detail(results, result -> direct(result).replicas(), replicas));
      Table<Survival> curve =
          new Table<Survival>(List.of())
              .with("time", Survival::time)
              .with("survival", Survival::fraction);
      files.put("survival.csv", detail(results, result -> direct(result).survival(), curve));
    } else {
      Table<Repeat> times =
          new Table<Repeat>(List.of()).with("repeat", Repeat::repeat).with("time", Repeat::time);
      files.put("repeats.csv", detail(results, EscapeOutcome::repeats, times));
      Table<Map.Entry<Repeat, Crossing>> crossings =
          new Table<Map.Entry<Repeat, Crossing>>(List.of())
              .with("repeat", entry -> entry.getKey().repeat())
              .with("coordinate", entry -> entry.getValue().coordinate())
              .with("probability", entry -> entry.getValue().probability());
      files.put(
          "interfaces.csv",
          detail(results, one -> Table.pairs(repeats(one), Repeat::crossings), crossings));
    }
    if (results.getFirst().measurements().size() > 1) {
      Table<Measurement> steps =
          new Table<Measurement>(List.of())
              .with("dt", Measurement::dt)
              .with("escape_time", one -> one.lifetime().time());
      files.put("extrapolation.csv", detail(results, EscapeResult::measurements, steps));
    }
  }

  /** A row for each item of each case. With several cases, a row also says which. */
  private static <T> Table<?> detail(
      List<EscapeResult> results, Function<EscapeResult, List<T>> items, Table<T> columns) {
    Table<Map.Entry<EscapeResult, T>> table =
        new Table<>(Table.pairs(results, items)).with(columns, Map.Entry::getValue);
    return results.size() > 1 ? table.with(place(results), Map.Entry::getKey) : table;
  }

  private static Table<?> brief(List<EscapeResult> results) {
    Table<EscapeResult> table =
        place(results)
            .with("escape time", result -> result.lifetime().time())
            .with("95% interval", EscapeOutcome::interval)
            .with("delay", result -> result.finest().delay());
    return results.getFirst().finest() instanceof Direct
        ? table
            .with("censored", result -> direct(result).censored())
            .with("tail", result -> tail(direct(result)))
        : table;
  }

  private static Table<?> single(EscapeResult result) {
    Map<String, Object> rows =
        Json.object("escape time", result.lifetime().time(), "95% interval", interval(result));
    if (result.measurements().size() > 1) {
      for (Measurement one : result.measurements()) {
        rows.put("at dt " + Require.show(one.dt(), 4), one.lifetime().time());
      }
    }
    rows.putAll(
        Json.object("nucleation rate", result.finest().rate(), "delay", result.finest().delay()));
    if (result.finest() instanceof Direct direct) {
      rows.put("censored", direct.censored() + " of " + direct.replicas().size());
      double pValue = direct.exponentialTail();
      String evidence = Double.isNaN(pValue) ? "" : " (p-value " + Require.show(pValue, 2) + ")";
      rows.put("tail", tail(direct) + evidence);
      for (Map.Entry<Double, Double> by : direct.quantiles().entrySet()) {
        rows.put(Require.show(100 * by.getKey()) + "% escaped by", Require.show(by.getValue(), 4));
      }
    }
    return Table.of(rows, "result", "value");
  }

  private static String interval(EscapeResult result) {
    Lifetime lifetime = result.lifetime();
    if (Double.isNaN(lifetime.lower())) {
      return "n/a";
    }
    return Double.isInfinite(lifetime.upper())
        ? "above " + Require.show(lifetime.lower(), 3)
        : Require.show(lifetime.lower(), 4) + " to " + Require.show(lifetime.upper(), 4);
  }

  private static Direct direct(EscapeResult result) {
    return (Direct) result.finest();
  }

  private static List<Repeat> repeats(EscapeResult result) {
    return ((Splitting) result.finest()).repeats();
  }

  private static String tail(Direct direct) {
    return Double.isNaN(direct.exponentialTail())
        ? "unknown"
        : direct.exponentialTail() < SIGNIFICANT ? "not exponential" : "exponential";
  }
}
