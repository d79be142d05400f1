package gridlock.cli;

import static org.junit.jupiter.api.Assumptions.abort;

import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.work.DeviceChoice;

/** What the device tests need of this machine. */
final class DeviceBackends {
  private DeviceBackends() {}

  /** Skips the test if the back end has no device, unless CI has promised one. */
  static void assumeDevice(DeviceChoice backend) {
    try {
      backend.find();
    } catch (DeviceException e) {
      if (backend == DeviceChoice.OPENCL && System.getenv("GRIDLOCK_REQUIRE_OPENCL") != null) {
        throw e;
      }
      abort(e.getMessage());
    }
  }

  /** Gives even a driver on the processor a GPU's layout, until it is closed. */
  static AutoCloseable gpuLayout(boolean wanted) {
    System.setProperty(Device.ASSUME_GPU, String.valueOf(wanted));
    return () -> System.clearProperty(Device.ASSUME_GPU);
  }
}
