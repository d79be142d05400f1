package gridlock.internal.kernels.opencl;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** Lists the devices of every installed driver, which loads those drivers into this process. */
public final class OpenClDevices {
  // As in CL/cl.h.
  private static final long TYPE_GPU = 4;
  private static final long TYPE_ALL = 0xFFFFFFFFL;
  private static final int PLATFORM_NAME = 0x0902;
  private static final int TYPE = 0x1000;
  private static final int MAX_COMPUTE_UNITS = 0x1002;
  private static final int MAX_WORK_GROUP_SIZE = 0x1004;
  private static final int MAX_MEM_ALLOC_SIZE = 0x1010;
  private static final int GLOBAL_MEM_SIZE = 0x101F;
  private static final int LOCAL_MEM_SIZE = 0x1023;
  private static final int NAME = 0x102B;

  private static List<Device> found = List.of();

  private OpenClDevices() {}

  /**
   * At least one device. Its id is the number of its platform and its own.
   *
   * @throws DeviceException with the reason why there is none
   */
  public static synchronized List<Device> find() {
    if (found.isEmpty()) {
      List<Device> devices = new ArrayList<>();
      List<MemorySegment> platforms = OpenCl.list("clGetPlatformIDs");
      for (int platform = 0; platform < platforms.size(); platform++) {
        List<MemorySegment> own = OpenCl.list("clGetDeviceIDs", platforms.get(platform), TYPE_ALL);
        for (int index = 0; index < own.size(); index++) {
          devices.add(wrap(platform + ":" + index, platforms.get(platform), own.get(index)));
        }
      }
      OpenCl.HANDLERS.restore();
      if (devices.isEmpty()) {
        throw new DeviceException("OpenCL finds no device; check the driver with clinfo");
      }
      found = List.copyOf(devices);
    }
    return found;
  }

  private static Device wrap(String id, MemorySegment platform, MemorySegment device) {
    String description =
        OpenCl.info("clGetDeviceInfo", device, NAME).getString(0).strip()
            + ", "
            + OpenCl.info("clGetPlatformInfo", platform, PLATFORM_NAME).getString(0).strip();
    OpenClContext context = new OpenClContext(device);
    return new Device(
        "opencl",
        id,
        new Device.Properties(
            description,
            (number(device, TYPE) & TYPE_GPU) != 0,
            OpenCl.info("clGetDeviceInfo", device, MAX_COMPUTE_UNITS).get(JAVA_INT, 0),
            number(device, MAX_WORK_GROUP_SIZE),
            number(device, LOCAL_MEM_SIZE),
            Math.min(number(device, GLOBAL_MEM_SIZE) / 2, number(device, MAX_MEM_ALLOC_SIZE))),
        (layout, nodes) -> new OpenClSession(description, context, layout, nodes));
  }

  private static long number(MemorySegment device, int property) {
    return OpenCl.info("clGetDeviceInfo", device, property).get(JAVA_LONG, 0);
  }
}
