package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.sharedclock.SharedClockRule;
import java.util.function.Consumer;

/** The back end of one device. */
public record DeviceBackend(Device device, DeviceLayout.Limits limits, Consumer<String> warnings)
    implements Backend {
  /** The replicas that keep all of the device busy. */
  public int fillingReplicas() {
    return limits.groups() * SharedClockRule.GROUP;
  }

  @Override
  public String name() {
    return device.backend;
  }

  @Override
  public String description() {
    return device.description();
  }

  @Override
  public int width(Program program, int replicas) {
    // Rounding up to whole groups can change the groups' size, so go on until it does not.
    int width = DeviceLayout.of(program, replicas, limits).width();
    return width == replicas ? width : width(program, width);
  }

  @Override
  public long bytes(Program program, int width) {
    DeviceLayout layout = DeviceLayout.of(program, width, limits);
    double perNode =
        (4.0 * layout.copies() + 8) * width + 8.0 * DeviceSums.POOLED * layout.groups();
    return (long) (1.1 * program.nodes() * perNode)
        + 4L * layout.windowInts() * layout.groups()
        + 150L * program.neighbour().length;
  }

  @Override
  public Batch open(Program program, int width) {
    DeviceLayout layout = DeviceLayout.of(program, width, limits);
    SessionPool sessions = device.sessions;
    return new DeviceBatch(sessions.take(layout, program, warnings), program, sessions::keep);
  }
}
