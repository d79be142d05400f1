package gridlock.cli.commands;

import static java.util.Objects.requireNonNull;

import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.Plot;
import gridlock.cli.report.Plot.Style;
import gridlock.cli.report.Report;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Scheme;
import gridlock.internal.Require;
import gridlock.internal.bench.Machine;
import gridlock.internal.bench.Workload;
import gridlock.internal.bench.Workstation;
import gridlock.internal.bench.Workstation.Row;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.kernels.opencl.GpuProbe;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.vector.VectorBackend;
import gridlock.internal.store.FolderLock;
import gridlock.internal.work.DeviceChoice;
import gridlock.internal.work.Schemes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gridlock bench}. */
@Command(
    description = "Time fixed graphs on every available back end, beside the C baseline.",
    footer = {"%nExample:", "  gridlock bench --out results/workstation"})
public final class BenchCommand implements Action {
  @Spec CommandSpec spec;
  @Mixin HardwareOptions hardware;
  @Mixin OutputOptions output;

  @Option(
      names = "--seconds",
      order = 1,
      paramLabel = "S",
      description = "The length of each measurement (default 1).")
  double seconds = 1;

  @Option(names = "--quick", order = 2, description = "Leave out the large graph.")
  boolean quick;

  @Option(
      names = "--scheme",
      order = 3,
      split = ",",
      paramLabel = "NAME",
      description = "Time only these schemes.")
  List<Scheme> schemes = new ArrayList<>();

  @Override
  public int run(Terminal terminal) {
    Workstation workstation =
        new Workstation(
            backends(terminal),
            hardware.threads(),
            Require.positive("--seconds", seconds),
            terminal);
    Folder folder = output.folder("bench").holding(List.of("bench.csv"));
    FolderLock lock = folder.claim(false, terminal::warn);
    try (lock) {
      Map<String, Object> machine = Machine.describe();
      terminal.note(
          machine.get("processor")
              + ", "
              + hardware.threads()
              + " threads; rates are node-time a second");
      List<Row> rows =
          workstation.run(
              Arrays.stream(Workload.values())
                  .filter(workload -> !quick || workload != Workload.LARGE)
                  .toList(),
              schemes.isEmpty() ? List.of(Scheme.values()) : schemes);
      boolean agree = Workstation.agree(rows);
      if (!agree) {
        terminal.warn("the checksums differ, so the back ends did not do the same work");
      }
      Table<Row> brief = brief(rows);
      Table<Row> whole = whole(rows);
      Outcome outcome = new Outcome();
      outcome.summary.putAll(
          Json.object(
              "threads",
              hardware.threads(),
              "machine",
              machine,
              "results",
              Json.object("checksums_agree", agree, "cases", whole.rows())));
      outcome.files.put("bench.csv", whole);
      outcome.printed.add(brief);
      outcome.page =
          Optional.of(
              () ->
                  new Report("Benchmark on " + machine.get("processor"))
                      .warnings(terminal.warnings())
                      .paragraph(
                          "Rates are nodes × replicas × simulated time a second, of the kernels alone. One ratio is of a thread or device to the C baseline on one core, and the other of a device to the vector back end on all threads.")
                      .table(brief)
                      .plots(List.of(plot(rows))));
      outcome.deliver(terminal, new Invocation(spec), Optional.of(folder), output.json());
      return agree ? 0 : ExitStatus.FAILED;
    }
  }

  /** The scalar back end always runs, as the checksums' reference. */
  private List<Backend> backends(Terminal terminal) {
    HardwareOptions.Choice choice = hardware.choice();
    List<Backend> backends = new ArrayList<>(List.of(new ScalarBackend()));
    if (choice != HardwareOptions.Choice.SCALAR && VectorBackend.isAvailable()) {
      backends.add(new VectorBackend());
    }
    Optional<DeviceChoice> asked = hardware.deviceChoice();
    if (asked.isPresent()) {
      backends.addAll(askedFor(asked.get(), terminal));
    } else if (choice == HardwareOptions.Choice.AUTO) {
      backends.addAll(working(terminal));
    }
    return backends;
  }

  /** Without {@code --device}, every device of that back end. */
  private List<Backend> askedFor(DeviceChoice backend, Terminal terminal) {
    List<Backend> named = backend.open(hardware.devices(), Scheme.SHARED_CLOCK, terminal::warn);
    return hardware.devices().isEmpty() ? all(backend, terminal) : named;
  }

  private static List<Backend> working(Terminal terminal) {
    List<Backend> backends = new ArrayList<>();
    GpuProbe.Verdict verdict = GpuProbe.fresh();
    for (DeviceChoice backend : DeviceChoice.values()) {
      try {
        if (backend.isInstalled()) {
          verdict.requireNoCrash();
          backends.addAll(all(backend, terminal));
        }
      } catch (DeviceException e) {
        terminal.note("no " + backend + " back end: " + e.getMessage());
      }
    }
    return backends;
  }

  private static List<Backend> all(DeviceChoice backend, Terminal terminal) {
    List<Backend> backends = new ArrayList<>();
    for (Device device : backend.find()) {
      try {
        backends.add(device.open(Schemes.of(Scheme.SHARED_CLOCK), terminal::warn));
      } catch (DeviceException e) {
        terminal.warn(String.valueOf(e.getMessage()));
      }
    }
    return backends;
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
        .with("graph", BenchCommand::graph)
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
    List<Integer> places = IntStream.range(0, rows.size()).boxed().toList();
    return new Plot("rates", "Node-time a second of each kernel.", "", "node-time a second")
        .logY()
        .rows(
            rows.stream()
                .map(row -> graph(row) + ", " + row.scheme() + ", " + row.backend())
                .toList())
        .curve(
            Style.POINTS,
            0,
            "one thread or device",
            places,
            k -> k,
            k -> rows.get(k).throughput().rate())
        .curve(
            Style.POINTS,
            1,
            "all threads",
            places,
            k -> k,
            k -> rows.get(k).throughput().allThreads())
        .curve(
            Style.OPEN_POINTS,
            -1,
            "C baseline, one core",
            places,
            k -> k,
            k -> rows.get(k).peerRate());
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
