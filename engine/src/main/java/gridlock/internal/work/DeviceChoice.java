package gridlock.internal.work;

import gridlock.BadInputException;
import gridlock.experiment.Scheme;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.kernels.device.Devices;
import gridlock.internal.kernels.opencl.GpuProbe;
import gridlock.internal.kernels.opencl.OpenClDevices;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The device back ends, in the order in which {@code auto} tries them, and the choice of a device.
 */
public enum DeviceChoice {
  TORNADO,
  OPENCL;

  /** What a job needs back ends for. */
  public record Demand(
      Scheme scheme, Program program, int replicas, int threads, Consumer<String> warnings) {
    public void warn(String warning) {
      warnings.accept(warning);
    }
  }

  /** Empty for a back end on the processor. */
  public static Optional<DeviceChoice> named(String backend) {
    return Arrays.stream(values()).filter(choice -> choice.toString().equals(backend)).findFirst();
  }

  /** Whether it is worth a try when nobody has asked for it. */
  public boolean isInstalled() {
    return this == OPENCL || Devices.hasRuntime();
  }

  public boolean runs(Scheme scheme) {
    return this == OPENCL ? scheme == Scheme.SHARED_CLOCK : Schemes.of(scheme).runsOnDevices();
  }

  /** Refuses a scheme that has no kernel here. Needs no device, so a login node can ask. */
  public void requireScheme(Scheme scheme) {
    if (!runs(scheme)) {
      List<String> schemes =
          Arrays.stream(Scheme.values()).filter(this::runs).map(Scheme::toString).toList();
      throw new BadInputException(
          "--backend %s cannot run --scheme %s; it runs %s"
              .formatted(this, scheme, String.join(", ", schemes)));
    }
  }

  /**
   * At least one device.
   *
   * @throws DeviceException with the reason why there is none
   */
  public List<Device> find() {
    return this == OPENCL ? OpenClDevices.find() : Devices.find();
  }

  /** The checked back ends of devices that the user has asked for; see {@link #pick}. */
  public List<Backend> open(List<String> ids, Scheme scheme, Consumer<String> warnings) {
    requireScheme(scheme);
    try {
      return pick(find(), ids).stream()
          .map(device -> device.open(Schemes.of(scheme), warnings))
          .toList();
    } catch (DeviceException e) {
      throw new BadInputException("--backend " + this + " cannot run: " + e.getMessage(), e);
    }
  }

  /** The name that {@code --backend} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The devices with those ids; with none given, the first GPU or else the first device. */
  static List<Device> pick(List<Device> found, List<String> ids) {
    if (ids.isEmpty()) {
      return List.of(found.stream().filter(Device::isGpu).findFirst().orElse(found.getFirst()));
    }
    List<String> known = found.stream().map(Device::id).toList();
    for (String id : ids) {
      if (!known.contains(id)) {
        throw new BadInputException(
            "--device %s is none of %s (see gridlock devices)"
                .formatted(id, String.join(", ", known)));
      }
    }
    return found.stream().filter(device -> ids.contains(device.id())).toList();
  }

  /**
   * The first GPU that can run the job, through either back end. No driver loads into this process
   * unless it has worked in another.
   */
  public static Optional<Backend> gpu(Demand demand) {
    List<DeviceChoice> choices =
        Arrays.stream(values())
            .filter(choice -> choice.runs(demand.scheme()) && choice.isInstalled())
            .toList();
    GpuProbe.Verdict verdict = choices.isEmpty() ? GpuProbe.Verdict.NO_GPU : GpuProbe.recent();
    verdict.fault().ifPresent(fault -> demand.warn("running on the processor: " + fault));
    if (verdict != GpuProbe.Verdict.GPU) {
      return Optional.empty();
    }
    for (DeviceChoice choice : choices) {
      try {
        Optional<Backend> gpu = firstGpu(choice.find(), demand);
        if (gpu.isPresent()) {
          return gpu;
        }
      } catch (DeviceException e) {
        demand.warn("passing over --backend " + choice + ": " + e.getMessage());
      }
    }
    demand.warn("running on the processor, since no GPU can run this job");
    return Optional.empty();
  }

  /**
   * The first GPU on which the job's own kernel passes its check. A driver on the processor never
   * beats the vector path.
   */
  static Optional<Backend> firstGpu(List<Device> devices, Demand demand) {
    for (Device device : devices.stream().filter(Device::isGpu).toList()) {
      try {
        Backend backend = device.open(Schemes.of(demand.scheme()), demand.warnings());
        backend.open(demand.program(), backend.width(demand.program(), demand.replicas())).close();
        return Optional.of(backend);
      } catch (DeviceException e) {
        demand.warn("passing over a GPU: " + e.getMessage());
      }
    }
    return Optional.empty();
  }
}
