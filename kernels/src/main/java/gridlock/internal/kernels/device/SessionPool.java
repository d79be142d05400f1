package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One device's sessions. Compiled kernels outlive their batches, and each is checked against the
 * scalar back end before its first use.
 */
final class SessionPool {
  /** What idle sessions may hold, beside the latest. */
  private static final long IDLE_BYTES = 256 << 20;

  private static final int IDLE_SESSIONS = 12;
  private static final int CHECKED_LANES = 3;
  private static final int CHECKED_STEPS = 2;

  private final Device.Driver driver;
  private final String description;
  private final Deque<DeviceSession> idle = new ArrayDeque<>();

  /** For each layout that has failed its check, the smaller one that passed. */
  private final Map<DeviceLayout, DeviceLayout> substitutes = new ConcurrentHashMap<>();

  SessionPool(Device.Driver driver, String description) {
    this.driver = driver;
    this.description = description;
  }

  /**
   * A session of that layout, or else of the same lanes in smaller work-groups. A device can refuse
   * one kernel a size that it allows others, and TornadoVM cannot ask beforehand.
   *
   * @throws DeviceException if none passes its check
   */
  DeviceSession take(DeviceLayout wanted, Program program, Consumer<String> warnings) {
    DeviceLayout first = substitutes.getOrDefault(wanted, wanted);
    DeviceSession reused = reuse(first, program.nodes());
    if (reused != null) {
      return reused;
    }
    try {
      return checked(first, program);
    } catch (DeviceException failure) {
      DeviceLayout next = first;
      while (next.smaller().isPresent()) {
        next = next.smaller().orElseThrow();
        try {
          DeviceSession session = checked(next, program);
          substitutes.put(wanted, next);
          String local = next.cells() < first.cells() ? ", without local memory" : "";
          warnings.accept(
              "using work-groups of %s threads%s; with %s, %s"
                  .formatted(next.threads(), local, first.threads(), failure.getMessage()));
          return session;
        } catch (DeviceException again) {
          failure.addSuppressed(again);
        }
      }
      throw failure;
    }
  }

  /** Takes a session back. One that has failed holds a state that nobody knows. */
  synchronized void keep(DeviceSession session) {
    if (session.hasFailed()) {
      session.close();
    } else {
      idle.addFirst(session);
      trim(1);
    }
  }

  private DeviceSession checked(DeviceLayout layout, Program program) {
    DeviceSession session = driver.open(layout, program.nodes());
    try {
      DeviceBatch batch = new DeviceBatch(session, program, _ -> {});
      SelfCheck.require(batch, program, CHECKED_LANES, CHECKED_STEPS, description);
    } catch (DeviceException e) {
      session.close();
      throw e;
    }
    return session;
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

  private void trim(int least) {
    while (idle.size() > least
        && (idle.size() > IDLE_SESSIONS
            || idle.stream().mapToLong(DeviceSession::bytes).sum() > IDLE_BYTES)) {
      idle.removeLast().close();
    }
  }
}
