package gridlock.internal.kernels.device;

/**
 * How many steps a launch may take, learnt from the launches before it.
 *
 * <p>A step's load is its work in all live lanes. A heavier step than the one that was timed is
 * taken to be slower in proportion. A lighter one is not taken to be faster, since a GPU runs its
 * lanes side by side.
 */
final class LaunchLimit {
  /** Far below a display watchdog's two seconds, and far above a launch's own cost. */
  static final double NANOS = 50e6;

  private static final double GROWTH = 4;

  private double steps = 1;
  private double timedLoad = 1;

  int steps(double load) {
    return (int) Math.max(1, steps * Math.min(1, timedLoad / Math.max(1, load)));
  }

  /** Learns from a launch whose longest-running lane took that many steps, at that mean load. */
  void record(long taken, double load, double nanos) {
    int allowed = steps(load);
    // A short launch is mostly overhead, and says little about a long one.
    if (taken > 0 && (2 * taken >= allowed || nanos > NANOS)) {
      steps = Math.clamp((double) taken * NANOS / nanos, 1, GROWTH * allowed);
      timedLoad = load;
    }
  }
}
