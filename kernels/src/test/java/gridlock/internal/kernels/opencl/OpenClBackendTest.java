package gridlock.internal.kernels.opencl;

import static org.junit.jupiter.api.Assumptions.abort;

import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceContract;
import gridlock.internal.kernels.device.DeviceException;

/** Needs an OpenCL driver, such as PoCL. */
class OpenClBackendTest extends DeviceContract {
  @Override
  protected Device device() {
    try {
      return OpenClDevices.find().getFirst();
    } catch (DeviceException e) {
      if (System.getenv("GRIDLOCK_REQUIRE_OPENCL") != null) {
        throw e;
      }
      return abort(e.getMessage());
    }
  }
}
