package gridlock.internal.kernels.device;

import static java.util.Objects.requireNonNullElse;

import java.util.List;

/** Finds the TornadoVM back end, which a build has only if an SDK was there. */
public final class Devices {
  /** What the optional back end implements. */
  public interface Finder {
    List<Device> find();
  }

  private Devices() {}

  /** Whether the JVM was started with the SDK's flags. */
  public static boolean hasRuntime() {
    return ModuleLayer.boot().findModule("tornado.api").isPresent();
  }

  /** Whether the user has named an SDK, which this JVM may still lack. */
  public static boolean hasSdk() {
    return hasRuntime() || !System.getenv().getOrDefault("TORNADOVM_HOME", "").isEmpty();
  }

  /**
   * At least one device.
   *
   * @throws DeviceException with the reason why there is none
   */
  public static List<Device> find() {
    if (!hasRuntime()) {
      throw new DeviceException(
          !hasSdk()
              ? "TORNADOVM_HOME is not set; install the TornadoVM 5.2.0-jdk25 SDK (see docs/gpu.md)"
              : "this JVM was started without the flags in $TORNADOVM_HOME/tornado-argfile; is that the SDK's folder?");
    }
    List<Device> devices;
    try {
      Class<?> finder = Class.forName("gridlock.internal.kernels.tornado.TornadoFinder");
      devices = finder.asSubclass(Finder.class).getConstructor().newInstance().find();
    } catch (ReflectiveOperationException e) {
      throw new DeviceException(
          "this copy of Gridlock was built without the TornadoVM 5.2.0-jdk25 SDK in TORNADOVM_HOME",
          e);
    } catch (RuntimeException | LinkageError e) {
      throw new DeviceException("TornadoVM did not start: " + cause(e), e);
    }
    if (devices.isEmpty()) {
      throw new DeviceException("TornadoVM finds no device; check the driver with clinfo");
    }
    return devices;
  }

  /** The first line of the innermost cause. */
  public static String cause(Throwable failure) {
    Throwable inner = failure.getCause();
    String message = requireNonNullElse(failure.getMessage(), "").strip();
    return inner != null ? cause(inner) : message.lines().findFirst().orElse(failure.toString());
  }
}
