package gridlock.cli.terminal;

import java.util.Locale;

/** Progress in words. */
public final class ProgressText {
  private ProgressText() {}

  /** Leaves out a time that is not finite. */
  public static String of(double fraction, double secondsLeft) {
    // Rounded down, so that only a finished job shows 100%.
    String done = String.format(Locale.ROOT, "%.1f%% done", Math.floor(fraction * 1000) / 10);
    return (Double.isNaN(fraction) ? "progress unknown" : done)
        + (Double.isFinite(secondsLeft) ? ", about " + duration(secondsLeft) + " left" : "");
  }

  public static String duration(double seconds) {
    long minutes = Math.round(seconds / 60);
    if (seconds < 90) {
      return Math.round(seconds) + " s";
    }
    if (minutes < 90) {
      return minutes + " min";
    }
    return minutes < 48 * 60
        ? minutes / 60 + " h " + minutes % 60 + " min"
        : minutes / (24 * 60) + " days " + minutes / 60 % 24 + " h";
  }
}
