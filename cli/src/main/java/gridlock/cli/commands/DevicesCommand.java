package gridlock.cli.commands;

import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Scheme;
import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.kernels.opencl.GpuProbe;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.vector.VectorBackend;
import gridlock.internal.work.DeviceChoice;
import gridlock.internal.work.Schemes;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code gridlock devices}. */
@Command(
    description = "List the back ends and devices, or why one is unavailable.",
    footer = {"%nExample:", "  gridlock devices"})
public final class DevicesCommand implements Action {
  private record Entry(String backend, String device, boolean available, String details) {}

  @Option(names = "--json", description = "Print the list as JSON.")
  boolean json;

  @Override
  public int run(Terminal terminal) {
    List<Entry> entries = new ArrayList<>();
    String threads = ", " + Runtime.getRuntime().availableProcessors() + " threads";
    entries.add(
        VectorBackend.isAvailable()
            ? new Entry("vector", "", true, new VectorBackend().description() + threads)
            : new Entry("vector", "", false, "the JVM lacks --add-modules jdk.incubator.vector"));
    entries.add(new Entry("scalar", "", true, new ScalarBackend().description() + threads));
    GpuProbe.Verdict verdict = GpuProbe.fresh();
    for (DeviceChoice choice : DeviceChoice.values()) {
      try {
        if (choice.isInstalled()) {
          verdict.requireNoCrash();
        }
        choice.find().forEach(device -> entries.add(checked(choice, device, terminal)));
      } catch (DeviceException e) {
        entries.add(new Entry(choice.toString(), "", false, String.valueOf(e.getMessage())));
      }
    }
    Table<Entry> table =
        new Table<>(entries)
            .with("backend", Entry::backend)
            .with("device", Entry::device)
            .with("available", entry -> json ? entry.available() : entry.available() ? "yes" : "no")
            .with("details", Entry::details);
    if (json) {
      terminal.out().print(Json.of(Json.object("format", 1, "backends", table.rows())));
    } else {
      table.print(terminal.out());
    }
    return 0;
  }

  private static Entry checked(DeviceChoice choice, Device device, Terminal terminal) {
    try {
      String about = device.open(Schemes.of(Scheme.SHARED_CLOCK), terminal::warn).description();
      String remark = device.isGpu() ? "" : "; no GPU, so auto passes it over";
      return new Entry(choice.toString(), device.id(), true, about + remark);
    } catch (DeviceException e) {
      return new Entry(choice.toString(), device.id(), false, String.valueOf(e.getMessage()));
    }
  }
}
