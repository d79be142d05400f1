package gridlock.cli.options;

import static java.util.Objects.requireNonNullElse;

import gridlock.BadInputException;
import gridlock.experiment.Hardware;
import gridlock.internal.Require;
import gridlock.internal.kernels.device.Devices;
import gridlock.internal.work.DeviceChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the work is done. */
public final class HardwareOptions {
  /** What {@code --backend} takes. */
  public enum Choice {
    AUTO,
    VECTOR,
    SCALAR,
    TORNADO,
    OPENCL
  }

  @Option(
      names = "--backend",
      order = 50,
      paramLabel = "NAME",
      description =
          "auto (default), vector, scalar, opencl or tornado. Results are the same on all.")
  private @Nullable Choice backend;

  @Option(
      names = "--device",
      order = 51,
      split = ",",
      paramLabel = "ID",
      description = "OpenCL or TornadoVM devices, as gridlock devices lists them.")
  private List<String> devices = new ArrayList<>();

  @Option(
      names = "--threads",
      order = 52,
      paramLabel = "N",
      description = "CPU threads (default: all).")
  private @Nullable Integer threads;

  /** Takes what the others give. A back end and its devices give way together. */
  public void replaceBy(HardwareOptions others) {
    if (others.backend != null || !others.devices.isEmpty()) {
      backend = others.backend;
      devices = others.devices;
    }
    threads = others.threads == null ? threads : others.threads;
  }

  public void reset() {
    backend = null;
    devices = List.of();
    threads = null;
  }

  public boolean hasThreads() {
    return threads != null;
  }

  public Choice choice() {
    Choice choice = requireNonNullElse(backend, Choice.AUTO);
    if (!devices.isEmpty() && (choice == Choice.VECTOR || choice == Choice.SCALAR)) {
      throw new BadInputException("--device goes with --backend tornado or opencl");
    }
    if (devices.isEmpty() || choice != Choice.AUTO) {
      return choice;
    }
    return Devices.hasSdk() ? Choice.TORNADO : Choice.OPENCL;
  }

  /** The device back end that was asked for, if any. */
  public Optional<DeviceChoice> deviceChoice() {
    return switch (choice()) {
      case TORNADO -> Optional.of(DeviceChoice.TORNADO);
      case OPENCL -> Optional.of(DeviceChoice.OPENCL);
      case AUTO, VECTOR, SCALAR -> Optional.empty();
    };
  }

  public List<String> devices() {
    return List.copyOf(devices);
  }

  public int threads() {
    return threads == null
        ? Runtime.getRuntime().availableProcessors()
        : Require.between("--threads", threads, 1, Hardware.MAX_THREADS);
  }

  public Hardware hardware() {
    Hardware hardware =
        switch (choice()) {
          case AUTO -> Hardware.auto();
          case VECTOR -> Hardware.vector();
          case SCALAR -> Hardware.scalar();
          case TORNADO -> Hardware.tornado(devices.toArray(String[]::new));
          case OPENCL -> Hardware.opencl(devices.toArray(String[]::new));
        };
    return hardware.withThreads(threads());
  }
}
