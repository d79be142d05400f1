package gridlock.internal.work;

import gridlock.BadInputException;
import gridlock.experiment.Scheme;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Chooses among the devices that were found. */
public final class DeviceChoice {
  private DeviceChoice() {}

  /** Refuses a scheme that no device runs. Needs no device, so a login node can ask. */
  public static void requireKernel(Scheme scheme) {
    if (!Schemes.of(scheme).runsOnDevices()) {
      throw new BadInputException(
          "--backend tornado runs shared-clock, pairwise and synchronous, not --scheme " + scheme);
    }
  }

  /** The devices with those ids; with none given, the first GPU or else the first device. */
  public static List<Device> pick(List<Device> found, List<String> ids) {
    if (ids.isEmpty()) {
      return List.of(found.stream().filter(Device::isGpu).findFirst().orElse(found.getFirst()));
    }
    List<String> known = found.stream().map(Device::id).toList();
    for (String id : ids) {
      if (!known.contains(id)) {
        throw new BadInputException(
            "--device "
                + id
                + " is none of "
                + String.join(", ", known)
                + " (see gridlock devices)");
      }
    }
    return found.stream().filter(device -> ids.contains(device.id())).toList();
  }

  /** The first GPU that passes its check. A driver on the processor never beats the vector path. */
  public static Optional<Backend> firstGpu(
      List<Device> devices, Scheme scheme, Consumer<String> warnings) {
    for (Device device : devices) {
      try {
        if (device.isGpu()) {
          return Optional.of(device.open(Schemes.of(scheme), warnings));
        }
      } catch (DeviceException e) {
        warnings.accept("passing over a GPU: " + e.getMessage());
      }
    }
    return Optional.empty();
  }
}
