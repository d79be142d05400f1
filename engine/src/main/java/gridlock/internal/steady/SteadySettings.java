package gridlock.internal.steady;

import gridlock.internal.start.StartingQueues;

/**
 * What a run and a sweep take beside their plan and points.
 *
 * @param autoWarmup whether pilot runs may lengthen the warm-up
 * @param startName the start as checkpoints store it
 */
public record SteadySettings(
    double warmup, double time, boolean autoWarmup, String startName, StartingQueues.Rule start) {
  /** The name of the model's own start. */
  public static final String FREE = "free";
}
