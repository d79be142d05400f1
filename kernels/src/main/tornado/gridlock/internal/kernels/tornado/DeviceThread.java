package gridlock.internal.kernels.tornado;

import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.kernels.device.Devices;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/** The one thread that talks to a device, since TornadoVM keeps a command queue for each thread. */
final class DeviceThread {
  private static final Map<TornadoDevice, DeviceThread> ALL = new ConcurrentHashMap<>();

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          Thread.ofPlatform().name("gridlock-device").daemon().factory());
  private final String name;

  private DeviceThread(TornadoDevice device) {
    name = device.getPhysicalDevice().getDeviceName();
  }

  static DeviceThread of(TornadoDevice device) {
    return ALL.computeIfAbsent(device, DeviceThread::new);
  }

  void run(Runnable call) {
    try {
      CompletableFuture.runAsync(call, thread).join();
    } catch (CompletionException e) {
      throw new DeviceException(name + " failed: " + Devices.cause(e), e);
    }
  }
}
