package gridlock.internal.kernels.tornado;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceBackend;
import gridlock.internal.kernels.device.DeviceLayout;
import gridlock.internal.kernels.device.Devices;
import gridlock.internal.kernels.device.SelfCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.TornadoTargetDevice;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

/** Lists TornadoVM's devices. {@link Devices} loads this class by name. */
public final class TornadoFinder implements Devices.Finder {
  /** OpenCL's common limit for one work-group, less what drivers keep for themselves. */
  private static final long LOCAL_BYTES = 47 << 10;

  private static final Map<String, Backend> CHECKED = new ConcurrentHashMap<>();

  static {
    // The runtime reads these once, when it loads. A bail-out would run the kernel as plain Java.
    System.setProperty("tornado.recover.bailout", "false");
    System.setProperty("tornado.compiler.fullInlining", "true");
    // Batches are sized to the device's own memory, so TornadoVM's cap of 4 GB only gets in the
    // way.
    System.getProperties().putIfAbsent("tornado.device.memory", "64GB");
  }

  public TornadoFinder() {}

  @Override
  public List<Device> find() {
    TornadoRuntime runtime = TornadoRuntimeProvider.getTornadoRuntime();
    List<Device> devices = new ArrayList<>();
    for (int backend = 0; backend < runtime.getNumBackends(); backend++) {
      for (int index = 0; index < runtime.getBackend(backend).getNumDevices(); index++) {
        devices.add(new Found(backend + ":" + index, runtime.getBackend(backend).getDevice(index)));
      }
    }
    return devices;
  }

  static String describe(TornadoDevice device) {
    return device.getPhysicalDevice().getDeviceName().strip()
        + ", "
        + device.getPlatformName().strip();
  }

  /** A device that was found. */
  record Found(String id, TornadoDevice device) implements Device {
    @Override
    public String description() {
      return describe(device);
    }

    @Override
    public boolean isGpu() {
      return device.getDeviceType() == TornadoDeviceType.GPU;
    }

    @Override
    public Backend open() {
      return CHECKED.computeIfAbsent(
          id, _ -> SelfCheck.passed(backend(limits(), TornadoSession.LAUNCHES_PER_PLAN)));
    }

    DeviceBackend backend(DeviceLayout.Limits limits, int launchesPerPlan) {
      return new DeviceBackend(
          "tornado",
          description(),
          limits,
          (layout, nodes) -> new TornadoSession(device, layout, nodes, launchesPerPlan));
    }

    /** A processor runs a group's threads one after another, so there a lane gets a single one. */
    private DeviceLayout.Limits limits() {
      TornadoTargetDevice physical = device.getPhysicalDevice();
      int units = physical.getDeviceMaxComputeUnits();
      int threads =
          (int) Math.min(DeviceLayout.MAX_THREADS, physical.getDeviceMaxWorkGroupSize()[0]);
      long bytes =
          Math.min(physical.getDeviceGlobalMemorySize() / 2, physical.getDeviceMaxAllocationSize());
      long local = Math.min(LOCAL_BYTES, physical.getDeviceLocalMemorySize() - 1024);
      return isGpu()
          ? new DeviceLayout.Limits(4 * units, 32, threads, local, bytes)
          : new DeviceLayout.Limits(units, 1, 1, local, bytes);
    }
  }
}
