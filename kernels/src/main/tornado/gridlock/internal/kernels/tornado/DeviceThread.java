package gridlock.internal.kernels.tornado;

import gridlock.internal.kernels.device.Devices;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.exceptions.TornadoExecutionPlanException;

/** The one thread that talks to a device, since TornadoVM keeps a command queue for each thread. */
final class DeviceThread {
  private static final Map<TornadoDevice, ExecutorService> THREADS = new ConcurrentHashMap<>();
  private static final ThreadFactory FACTORY =
      Thread.ofPlatform().name("gridlock-device").daemon().factory();

  /** A call into TornadoVM. */
  interface Call {
    void run() throws TornadoExecutionPlanException;
  }

  private DeviceThread() {}

  /** Waits for the call, and returns why it failed if it did. */
  static Optional<String> attempt(TornadoDevice device, Call call) {
    ExecutorService thread =
        THREADS.computeIfAbsent(device, _ -> Executors.newSingleThreadExecutor(FACTORY));
    return CompletableFuture.supplyAsync(() -> failureOf(call), thread).join();
  }

  private static Optional<String> failureOf(Call call) {
    try {
      call.run();
      return Optional.empty();
    } catch (Throwable e) {
      return Optional.of(Devices.cause(e));
    }
  }
}
