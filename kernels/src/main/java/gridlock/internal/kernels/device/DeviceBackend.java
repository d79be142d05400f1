package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.sharedclock.SharedClockRule;
import java.util.function.Consumer;

/** The back end of one device. */
public final class DeviceBackend implements Backend {
  private final String name;
  private final String description;
  private final DeviceLayout.Limits limits;
  private final SessionPool sessions;
  private final Consumer<String> warnings;

  DeviceBackend(
      String name,
      String description,
      DeviceLayout.Limits limits,
      SessionPool sessions,
      Consumer<String> warnings) {
    this.name = name;
    this.description = description;
    this.limits = limits;
    this.sessions = sessions;
    this.warnings = warnings;
  }

  /** The replicas that keep all of the device busy. */
  public int fillingReplicas() {
    return limits.groups() * SharedClockRule.GROUP;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public int width(Program program, int replicas) {
    // Rounding up to whole groups can change the groups' size, so go on until it does not.
    int width = DeviceLayout.of(program, replicas, limits).width();
    for (int again = DeviceLayout.of(program, width, limits).width();
        again != width;
        again = DeviceLayout.of(program, width, limits).width()) {
      width = again;
    }
    return width;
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
    return new DeviceBatch(sessions.take(layout, program, warnings), program, sessions::keep);
  }
}
