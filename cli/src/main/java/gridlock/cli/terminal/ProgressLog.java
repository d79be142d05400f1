package gridlock.cli.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A line of progress for a log: after half a minute, and then ever more rarely. */
final class ProgressLog implements Progress {
  private static final long FIRST_GAP_SECONDS = 30;
  private static final long LONGEST_GAP_SECONDS = 1800;

  private final PrintWriter err;
  private final InstantSource clock;
  private @Nullable Instant start;
  private double startFraction;
  private double lastFraction;
  private long dueSeconds = FIRST_GAP_SECONDS;

  ProgressLog(PrintWriter err, InstantSource clock) {
    this.err = err;
    this.clock = clock;
  }

  @Override
  public void show(double fraction) {
    Instant now = clock.instant();
    // A command may run several experiments, each from 0.
    if (start == null || fraction < lastFraction) {
      start = now;
      startFraction = fraction;
      dueSeconds = FIRST_GAP_SECONDS;
    }
    lastFraction = fraction;
    long seconds = Duration.between(start, now).toSeconds();
    if (seconds >= dueSeconds) {
      dueSeconds = seconds + Math.min(seconds, LONGEST_GAP_SECONDS);
      double left = (double) seconds * (1 - fraction) / (fraction - startFraction);
      err.println(now.truncatedTo(ChronoUnit.SECONDS) + " " + ProgressText.of(fraction, left));
      err.flush();
    }
  }

  @Override
  public void end() {}
}
