package gridlock.cli.commands;

import gridlock.cli.options.HardwareOptions;
import gridlock.cli.resume.Steps;
import gridlock.cli.resume.StepwiseCommand;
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
import gridlock.internal.work.DeviceChoice;
import gridlock.internal.work.Schemes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code gridlock bench}. */
@Command(
    description = "Time fixed graphs on every available back end, beside the C baseline.",
    footer = {"%nExample:", "  gridlock bench --out results/workstation"})
public final class BenchCommand extends StepwiseCommand {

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
  protected List<String> files() {
    return List.of(CHECKPOINTS, BenchSteps.TABLE);
  }

  @Override
  protected Steps<?> prepare(Terminal terminal) {
    List<Backend> backends = backends(terminal);
    int threads = hardware.threads();
    Workstation workstation =
        new Workstation(backends, threads, Require.positive("--seconds", seconds), terminal);
    Object processor = Machine.describe().get("processor");
    terminal.note(processor + ", " + threads + " threads; rates are node-time a second");
    List<Workload> workloads = new ArrayList<>(List.of(Workload.values()));
    workloads.removeIf(workload -> quick && workload == Workload.LARGE);
    Map<String, Supplier<Row>> rows =
        workstation.measurements(workloads, schemes.isEmpty() ? List.of(Scheme.values()) : schemes);
    rows.replaceAll((_, row) -> () -> terminal.unlessStopped(row));
    return new BenchSteps(rows, threads, terminal);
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
      // Without --device, every device of that back end is timed.
      List<Backend> named =
          asked.get().open(hardware.devices(), Scheme.SHARED_CLOCK, terminal::warn);
      backends.addAll(hardware.devices().isEmpty() ? all(asked.get(), terminal) : named);
    } else if (choice == HardwareOptions.Choice.AUTO) {
      backends.addAll(working(terminal));
    }
    return backends;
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
}
