package gridlock.internal.kernels.tornado;

import gridlock.internal.kernels.device.Devices;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.exceptions.TornadoExecutionPlanException;

/** The one thread that talks to a device, since TornadoVM keeps a command queue for each thread. */
final class DeviceThread {
  private static final Map<TornadoDevice, DeviceThread> ALL = new ConcurrentHashMap<>();

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          Thread.ofPlatform().name("gridlock-device").daemon().factory());

  /** A call into TornadoVM. */
  interface Call {
    void run() throws TornadoExecutionPlanException;
  }

  private DeviceThread() {}

  static DeviceThread of(TornadoDevice device) {
    return ALL.computeIfAbsent(device, _ -> new DeviceThread());
  }

  /** Waits for the call, and returns why it failed if it did. */
  Optional<String> attempt(Call call) {
    return CompletableFuture.<Optional<String>>supplyAsync(
            () -> {
              try {
                call.run();
                return Optional.empty();
              } catch (TornadoExecutionPlanException e) {
                throw new CompletionException(e);
              }
            },
            thread)
        .exceptionally(failure -> Optional.of(Devices.cause(failure)))
        .join();
  }
}
