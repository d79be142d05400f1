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
    Maps.add(
        report,
        monitor.graph(),
        Conditions.ofEscapes(List.of(first)),
        List.of(),
        first.details().recording());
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
      return table
          .with("repeats", result -> ((Splitting) result.finest()).repeats().size())
          .with("censored", _ -> 0);
    }
    Table<Direct> own =
        new Table<Direct>(List.of())
            .with("replicas", direct -> direct.replicas().size())
            .with("censored", Direct::censored)
            .with("safe_lower", Direct::safeLower)
            .with("tail", EscapeOutcome::tail)
            .with("tail_p_value", Direct::exponentialTail);
    return table
        .with(own, result -> (Direct) result.finest())
        .with("variance_ratio", result -> result.details().varianceRatio().orElse(Double.NaN));
  }

  private static void addDetails(List<EscapeResult> results, Map<String, Table<?>> files) {
    if (results.getFirst().finest() instanceof Direct) {
      Table<Replica> replicas =
          new Table<Replica>(List.of())
              .with("replica", Replica::replica)
              .with("time", Replica::time)
              .with("censored", one -> one.censored() ? 1 : 0);
      files.put(
          "escapes.csv",
          detail(results, result -> ((Direct) result.finest()).replicas(), replicas));
      Table<Survival> curve =
          new Table<Survival>(List.of())
              .with("time", Survival::time)
              .with("survival", Survival::fraction);
      files.put(
          "survival.csv", detail(results, result -> ((Direct) result.finest()).survival(), curve));
    } else {
      Function<EscapeResult, List<Repeat>> repeats =
          result -> ((Splitting) result.finest()).repeats();
      files.put(
          "repeats.csv",
          detail(
              results,
              repeats,
              new Table<Repeat>(List.of())
                  .with("repeat", Repeat::repeat)
                  .with("time", Repeat::time)));
      Table<Map.Entry<Repeat, Crossing>> crossings =
          new Table<Map.Entry<Repeat, Crossing>>(List.of())
              .with("repeat", entry -> entry.getKey().repeat())
              .with("coordinate", entry -> entry.getValue().coordinate())
              .with("probability", entry -> entry.getValue().probability());
      files.put(
          "interfaces.csv",
          detail(results, repeats.andThen(all -> Table.pairs(all, Repeat::crossings)), crossings));
    }
    if (results.getFirst().measurements().size() > 1) {
      files.put(
          "extrapolation.csv",
          detail(
              results,
              EscapeResult::measurements,
              new Table<Measurement>(List.of())
                  .with("dt", Measurement::dt)
                  .with("escape_time", one -> one.lifetime().time())));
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
            .with("censored", result -> ((Direct) result.finest()).censored())
            .with("tail", result -> tail((Direct) result.finest()))
        : table;
  }

  private static Table<?> single(EscapeResult result) {
    Map<String, Object> rows =
        Json.object("escape time", result.lifetime().time(), "95% interval", interval(result));
    if (result.measurements().size() > 1) {
      result
          .measurements()
          .forEach(one -> rows.put("at dt " + Require.show(one.dt(), 4), one.lifetime().time()));
    }
    rows.putAll(
        Json.object("nucleation rate", result.finest().rate(), "delay", result.finest().delay()));
    if (result.finest() instanceof Direct direct) {
      rows.put("censored", direct.censored() + " of " + direct.replicas().size());
      rows.put(
          "tail",
          tail(direct)
              + (Double.isNaN(direct.exponentialTail())
                  ? ""
                  : " (p-value " + Require.show(direct.exponentialTail(), 2) + ")"));
      direct
          .quantiles()
          .forEach(
              (probability, time) ->
                  rows.put(
                      Require.show(100 * probability) + "% escaped by", Require.show(time, 4)));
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

  private static String tail(Direct direct) {
    return Double.isNaN(direct.exponentialTail())
        ? "unknown"
        : direct.exponentialTail() < SIGNIFICANT ? "not exponential" : "exponential";
  }
}
