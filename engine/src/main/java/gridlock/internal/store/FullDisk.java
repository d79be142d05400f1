package gridlock.internal.store;

import gridlock.experiment.Monitor;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Waits for room on the disk, for work that would otherwise be lost. */
public final class FullDisk {
  private static final Duration LOOK = Duration.ofMillis(200);
  private static final int MOST_LOOKS_BETWEEN_TRIES = 50;

  private FullDisk() {}

  /**
   * Repeats a write until it succeeds, and warns once that it does.
   *
   * @throws UncheckedIOException the last failure, once the monitor says to stop
   */
  public static void keepTrying(Runnable write, String warning, Monitor monitor) {
    for (int tries = 1; ; tries++) {
      try {
        write.run();
        return;
      } catch (UncheckedIOException e) {
        if (isStopped(monitor)) {
          throw e;
        }
        if (tries == 1) {
          monitor.warn(e.getMessage() + "; " + warning);
        }
      }
      for (int look = 0;
          look < Math.min(tries, MOST_LOOKS_BETWEEN_TRIES) && !isStopped(monitor);
          look++) {
        LockSupport.parkNanos(LOOK.toNanos());
      }
    }
  }

  private static boolean isStopped(Monitor monitor) {
    return Thread.currentThread().isInterrupted() || monitor.shouldStop();
  }
}
