package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.UpdateScheme;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** An accelerator, as one back end drives it. */
public final class Device {
  /** The property that makes every device count as a GPU, to try a GPU's path without one. */
  public static final String ASSUME_GPU = "gridlock.assumeGpu";

  /** OpenCL's common limit for one work-group, less what drivers keep for themselves. */
  private static final long LOCAL_BYTES = 47 << 10;

  /** Makes the buffers for batches of a layout, on graphs of about that many nodes. */
  public interface Driver {
    DeviceSession open(DeviceLayout layout, int nodes);
  }

  /**
   * What a driver says of a device.
   *
   * @param units its multiprocessors or cores
   * @param threads the most threads of a work-group
   * @param bytes the memory that a batch may take
   */
  public record Properties(
      String description, boolean gpu, int units, long threads, long localBytes, long bytes) {}

  final String backend;
  final SessionPool sessions;
  private final String id;
  private final Properties properties;
  private final Set<List<Object>> checked = new HashSet<>();

  public Device(String backend, String id, Properties properties, Driver driver) {
    this.backend = backend;
    this.id = id;
    this.properties = properties;
    sessions = new SessionPool(driver, properties.description());
  }

  /** What {@code --device} takes, such as 0:1. */
  public String id() {
    return id;
  }

  public String description() {
    return properties.description();
  }

  /** False for a driver that runs on the processor, such as PoCL. */
  public boolean isGpu() {
    return properties.gpu() || Boolean.getBoolean(ASSUME_GPU);
  }

  /**
   * The device's back end, once a short batch of that scheme has equalled the scalar result.
   *
   * @throws DeviceException if it has not
   */
  public synchronized Backend open(UpdateScheme scheme, Consumer<String> warnings) {
    Backend opened = unchecked(limits(), warnings);
    List<Object> check = List.of(scheme, limits());
    if (!checked.contains(check)) {
      SelfCheck.requireWheel(opened, scheme);
      checked.add(check);
    }
    return opened;
  }

  /** A back end within other limits. Only each job's own kernel is checked. */
  public DeviceBackend unchecked(DeviceLayout.Limits limits, Consumer<String> warnings) {
    return new DeviceBackend(this, limits, warnings);
  }

  /** A processor runs a group's threads one after another, so there a lane gets a single one. */
  private DeviceLayout.Limits limits() {
    // The host holds a copy of each buffer, and as much again in sums.
    long bytes = Math.min(properties.bytes(), Runtime.getRuntime().maxMemory() / 4);
    long local = Math.min(LOCAL_BYTES, properties.localBytes() - 1024);
    int threads = (int) Math.min(DeviceLayout.MAX_THREADS, properties.threads());
    return isGpu()
        ? new DeviceLayout.Limits(4 * properties.units(), 32, threads, local, bytes)
        : new DeviceLayout.Limits(properties.units(), 1, 1, local, bytes);
  }
}
