package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Backend;

/** An accelerator that TornadoVM can see. */
public interface Device {
  /** What {@code --device} takes, such as 0:1. */
  String id();

  String description();

  /** False for a driver that runs on the processor, such as PoCL. */
  boolean isGpu();

  /**
   * The device's back end, once a short batch has equalled the scalar result.
   *
   * @throws DeviceException if it has not
   */
  Backend open();
}
