package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The back end of one device. Compiled kernels outlive their batches, and each is checked against
 * the scalar back end before its first use.
 */
public final class DeviceBackend implements Backend {
  /** What idle sessions may hold, beside the latest. */
  private static final long IDLE_BYTES = 256 << 20;

  private static final int IDLE_SESSIONS = 12;
  private static final int CHECKED_LANES = 3;
  private static final int CHECKED_STEPS = 2;

  /** Makes the buffers for batches of a layout, on graphs of about that many nodes. */
  public interface Driver {
    DeviceSession open(DeviceLayout layout, int nodes);
  }

  private final String name;
  private final String description;
  private final Driver driver;
  private final DeviceLayout.Limits limits;
  private final Deque<DeviceSession> idle = new ArrayDeque<>();

  public DeviceBackend(String name, String description, DeviceLayout.Limits limits, Driver driver) {
    this.name = name;
    this.description = description;
    this.limits = limits;
    this.driver = driver;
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
    return (long)
            (1.1
                * program.nodes()
                * ((4.0 * layout.copies() + 8) * width + 8.0 * DeviceSums.POOLED * layout.groups()))
        + 150 * program.work();
  }

  @Override
  public Batch open(Program program, int width) {
    DeviceLayout layout = DeviceLayout.of(program, width, limits);
    DeviceSession session = reuse(layout, program.nodes());
    if (session == null) {
      session = driver.open(layout, program.nodes());
      try {
        SelfCheck.require(
            new DeviceBatch(session, program, _ -> {}),
            program,
            CHECKED_LANES,
            CHECKED_STEPS,
            description());
      } catch (DeviceException e) {
        session.close();
        throw e;
      }
    }
    return new DeviceBatch(session, program, this::keep);
  }

  /** How often the idle sessions' kernels have been compiled. */
  public synchronized int compilations() {
    return idle.stream().mapToInt(DeviceSession::compilations).sum();
  }

  private synchronized @Nullable DeviceSession reuse(DeviceLayout layout, int nodes) {
    DeviceSession found =
        idle.stream().filter(session -> session.serves(layout, nodes)).findFirst().orElse(null);
    if (found != null) {
      idle.removeFirstOccurrence(found);
    }
    trim(0);
    return found;
  }

  private synchronized void keep(DeviceSession session) {
    idle.addFirst(session);
    trim(1);
  }

  private void trim(int least) {
    while (idle.size() > least
        && (idle.size() > IDLE_SESSIONS
            || idle.stream().mapToLong(DeviceSession::bytes).sum() > IDLE_BYTES)) {
      idle.removeLast().close();
    }
  }
}
