package gridlock.cli.commands;

import gridlock.cli.options.HardwareOptions;
import gridlock.cli.output.Folder;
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
import java.util.Arrays;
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
  protected List<String> tables() {
    return List.of(BenchSteps.TABLE);
  }

  @Override
  protected Steps<?> prepare(Terminal terminal, Folder folder) {
    Workstation workstation =
        new Workstation(
            backends(terminal),
            hardware.threads(),
            Require.positive("--seconds", seconds),
            terminal);
    terminal.note(
        Machine.describe().get("processor")
            + ", "
            + hardware.threads()
            + " threads; rates are node-time a second");
    Map<String, Supplier<Row>> rows =
        workstation.measurements(
            Arrays.stream(Workload.values())
                .filter(workload -> !quick || workload != Workload.LARGE)
                .toList(),
            schemes.isEmpty() ? List.of(Scheme.values()) : schemes);
    rows.replaceAll((_, row) -> () -> terminal.unlessStopped(row));
    return new BenchSteps(rows, hardware.threads(), terminal);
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
}
