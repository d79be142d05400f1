package gridlock.internal.tornado;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.DeviceException;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.SelfCheck;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/** One device. Compiled kernels outlive their batches, and each is checked before its first use. */
final class TornadoBackend implements Backend {
  /** What idle sessions may hold, beside the latest. */
  private static final long IDLE_BYTES = 256 << 20;

  private static final int IDLE_SESSIONS = 12;
  private static final int CHECKED_LANES = 3;
  private static final int CHECKED_STEPS = 2;

  private final TornadoDevice device;
  private final Geometry.Limits limits;
  private final int launchesToAPlan;
  private final Deque<Session> idle = new ArrayDeque<>();

  TornadoBackend(TornadoDevice device, Geometry.Limits limits, int launchesToAPlan) {
    this.device = device;
    this.limits = limits;
    this.launchesToAPlan = launchesToAPlan;
  }

  @Override
  public String name() {
    return "tornado";
  }

  @Override
  public String description() {
    return TornadoFinder.describe(device);
  }

  @Override
  public int width(Program program, int replicas) {
    // Rounding up to whole groups can change the groups' size, so go on until it does not.
    int width = Geometry.of(program, replicas, limits).width();
    for (int again = Geometry.of(program, width, limits).width();
        again != width;
        again = Geometry.of(program, width, limits).width()) {
      width = again;
    }
    return width;
  }

  @Override
  public long bytes(Program program, int width) {
    Geometry geometry = Geometry.of(program, width, limits);
    return (long)
            (1.1
                * program.nodes()
                * ((4.0 * geometry.copies() + 8) * width
                    + 8.0 * Observers.POOLED * geometry.groups()))
        + 150 * program.work();
  }

  @Override
  public Batch open(Program program, int width) {
    Geometry geometry = Geometry.of(program, width, limits);
    Session session = reuse(geometry, program.nodes());
    if (session == null) {
      session = new Session(device, geometry, program.nodes(), launchesToAPlan);
      try {
        SelfCheck.require(
            new TornadoBatch(session, program, _ -> {}),
            program,
            CHECKED_LANES,
            CHECKED_STEPS,
            description());
      } catch (DeviceException e) {
        session.close();
        throw e;
      }
    }
    return new TornadoBatch(session, program, this::keep);
  }

  /** How often the idle sessions' kernels have been compiled. */
  synchronized int compilations() {
    return idle.stream().mapToInt(Session::compilations).sum();
  }

  private synchronized @Nullable Session reuse(Geometry geometry, int nodes) {
    Session found =
        idle.stream().filter(session -> session.serves(geometry, nodes)).findFirst().orElse(null);
    if (found != null) {
      idle.removeFirstOccurrence(found);
    }
    trim(0);
    return found;
  }

  private synchronized void keep(Session session) {
    idle.addFirst(session);
    trim(1);
  }

  private void trim(int least) {
    while (idle.size() > least
        && (idle.size() > IDLE_SESSIONS
            || idle.stream().mapToLong(Session::bytes).sum() > IDLE_BYTES)) {
      idle.removeLast().close();
    }
  }
}
