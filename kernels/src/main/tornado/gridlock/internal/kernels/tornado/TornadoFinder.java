package gridlock.internal.kernels.tornado;

import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.Devices;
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
  /** Keeps each array below 2 GB. */
  private static final long MOST_BYTES = 3L << 30;

  private static final Map<String, Device> FOUND = new ConcurrentHashMap<>();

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
    TornadoRuntime runtime = runtime();
    List<Device> devices = new ArrayList<>();
    for (int backend = 0; backend < runtime.getNumBackends(); backend++) {
      for (int index = 0; index < runtime.getBackend(backend).getNumDevices(); index++) {
        TornadoDevice device = runtime.getBackend(backend).getDevice(index);
        devices.add(FOUND.computeIfAbsent(backend + ":" + index, id -> wrap(id, device)));
      }
    }
    return devices;
  }

  /** The runtime, loaded with this class's settings. */
  static TornadoRuntime runtime() {
    return TornadoRuntimeProvider.getTornadoRuntime();
  }

  static String describe(TornadoDevice device) {
    return device.getPhysicalDevice().getDeviceName().strip()
        + ", "
        + device.getPlatformName().strip();
  }

  private static Device wrap(String id, TornadoDevice device) {
    TornadoTargetDevice physical = device.getPhysicalDevice();
    long bytes =
        Math.min(physical.getDeviceGlobalMemorySize() / 2, physical.getDeviceMaxAllocationSize());
    return new Device(
        "tornado",
        id,
        new Device.Properties(
            describe(device),
            device.getDeviceType() == TornadoDeviceType.GPU,
            physical.getDeviceMaxComputeUnits(),
            physical.getDeviceMaxWorkGroupSize()[0],
            physical.getDeviceLocalMemorySize(),
            Math.min(MOST_BYTES, bytes)),
        (layout, nodes) ->
            new TornadoSession(device, layout, nodes, TornadoSession.LAUNCHES_PER_PLAN));
  }
}
