package gridlock.cli.commands;

import static java.util.Objects.requireNonNull;

import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.Plot;
import gridlock.cli.report.Plot.Style;
import gridlock.cli.report.Report;
import gridlock.cli.resume.Steps;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Scheme;
import gridlock.internal.Require;
import gridlock.internal.bench.Machine;
import gridlock.internal.bench.Throughput;
import gridlock.internal.bench.Workload;
import gridlock.internal.bench.Workstation;
import gridlock.internal.bench.Workstation.Row;
import gridlock.internal.store.Build;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.Settings;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A step for each row of the benchmark. */
record BenchSteps(Map<String, Supplier<Row>> byName, int threads, Terminal terminal)
    implements Steps<Row> {
  static final String TABLE = "bench.csv";

  /** Speeds from two machines or builds do not belong in one table. */
  @Override
  public Settings conditions() {
    Settings conditions = new Settings();
    Machine.describe().forEach(conditions::put);
    // The heap has no bearing on the speed, and varies with a cluster's allocation.
    conditions.put("max_heap_bytes", "any");
    conditions.put("build", Build.CURRENT);
    conditions.put("--threads", threads);
    return conditions;
  }

  @Override
  public Outcome outcome(List<Row> rows) {
    terminal.progress(Math.min(1, (double) rows.size() / byName.size()));
    Outcome outcome = new Outcome();
    if (rows.isEmpty()) {
      return outcome;
    }
    boolean agree = Workstation.agree(rows);
    if (!agree) {
      terminal.warn("the checksums differ, so the back ends did not do the same work");
      outcome.status = ExitStatus.FAILED;
    }
    Map<String, Object> machine = Machine.describe();

    Table<Row> whole = whole(rows);
    outcome.summary.put("threads", threads);
    outcome.summary.put("machine", machine);
    outcome.summary.put("results", Json.object("checksums_agree", agree, "cases", whole.rows()));
    outcome.files.put(TABLE, whole);
    outcome.printed.add(brief(rows));
    outcome.page = Optional.of(() -> page("Benchmark on " + machine.get("processor"), rows));
    return outcome;
  }

  private Report page(String title, List<Row> rows) {
    return new Report(title)
        .warnings(terminal.warnings())
        .paragraph(
            "Rates are nodes × replicas × simulated time a second, of the kernels alone. One ratio is of a thread or device to the C baseline on one core, and the other of a device to the vector back end on all threads.")
        .table(brief(rows))
        .plots(List.of(plot(rows)));
  }

  @Override
  public void write(Encoder out, Row row) {
    Stream.of(row.workload().name(), row.scheme().name(), row.backend(), row.hardware())
        .forEach(out::putText);
    Throughput speed = row.throughput();
    out.put(speed.width());
    out.putDoubles(speed.warmupSeconds(), speed.rate(), speed.allThreads());
    out.putAll(speed.latency().keySet(), out::putDouble);
    speed.latency().values().forEach(out::putDouble);
    out.putDouble(speed.busyShare());
    out.put(speed.checksum());
    out.putDouble(row.peerRate());
  }

  @Override
  public Row read(Decoder in) {
    return new Row(
        Workload.valueOf(in.getText()),
        Scheme.valueOf(in.getText()),
        in.getText(),
        in.getText(),
        new Throughput(
            in.getInt(),
            in.getDouble(),
            in.getDouble(),
            in.getDouble(),
            readLatency(in),
            in.getDouble(),
            in.get()),
        in.getDouble());
  }

  private static SortedMap<Double, Double> readLatency(Decoder in) {
    SortedMap<Double, Double> latency = new TreeMap<>();
    in.getAll(in::getDouble).forEach(percentile -> latency.put(percentile, in.getDouble()));
    return latency;
  }

  private static Table<Row> whole(List<Row> rows) {
    Table<Row> table =
        new Table<>(rows)
            .with("graph", row -> row.workload().specification())
            .with("scheme", Row::scheme)
            .with("backend", Row::backend)
            .with("hardware", Row::hardware)
            .with("batch_width", row -> row.throughput().width())
            .with("warmup_seconds", row -> row.throughput().warmupSeconds())
            .with("node_time_per_second", row -> row.throughput().rate())
            .with("all_threads_node_time_per_second", row -> row.throughput().allThreads())
            .with("peer_node_time_per_second", Row::peerRate)
            .with("peer_ratio", row -> row.throughput().rate() / row.peerRate())
            .with("vector_ratio", row -> Workstation.vectorRatio(rows, row))
            .with("busy_share", row -> row.throughput().busyShare());
    for (double percentile : rows.getFirst().throughput().latency().keySet()) {
      table.with(
          "step_p" + Require.show(percentile) + "_microseconds", row -> latency(row, percentile));
    }
    return table.with("checksum", row -> HexFormat.of().toHexDigits(row.throughput().checksum()));
  }

  private static Table<Row> brief(List<Row> rows) {
    return new Table<>(rows)
        .with("graph", BenchSteps::graph)
        .with("scheme", Row::scheme)
        .with("backend", Row::backend)
        .with("warm-up s", row -> Require.show(row.throughput().warmupSeconds(), 2))
        .with("rate", row -> billions(row.throughput().rate()))
        .with("all threads", row -> billions(row.throughput().allThreads()))
        .with("x C", row -> ratio(row.throughput().rate() / row.peerRate()))
        .with("x vector", row -> ratio(Workstation.vectorRatio(rows, row)))
        .with(
            "step p50/p99 us",
            row -> Math.round(latency(row, 50)) + " / " + Math.round(latency(row, 99)))
        .with("checksum", row -> HexFormat.of().toHexDigits((int) row.throughput().checksum()));
  }

  private static Plot plot(List<Row> rows) {
    List<Double> places = IntStream.range(0, rows.size()).asDoubleStream().boxed().toList();
    return new Plot("rates", "Node-time a second of each kernel.", "", "node-time a second")
        .logY()
        .rows(
            rows.stream()
                .map(row -> graph(row) + ", " + row.scheme() + ", " + row.backend())
                .toList())
        .at(places, rows)
        .curve(Style.POINTS, 0, "one thread or device", row -> row.throughput().rate())
        .curve(Style.POINTS, 1, "all threads", row -> row.throughput().allThreads())
        .curve(Style.OPEN_POINTS, -1, "C baseline, one core", Row::peerRate)
        .plot();
  }

  private static double latency(Row row, double percentile) {
    return requireNonNull(row.throughput().latency().get(percentile));
  }

  private static String graph(Row row) {
    return row.workload().name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String ratio(double ratio) {
    return Double.isNaN(ratio) ? "" : Require.show(ratio, 3);
  }

  private static String billions(double rate) {
    return Double.isNaN(rate) ? "" : String.format(Locale.ROOT, "%.3fe9", rate / 1e9);
  }
}
