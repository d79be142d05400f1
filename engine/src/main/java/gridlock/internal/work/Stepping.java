package gridlock.internal.work;

/** How long a scheme's steps are by default, and how its replicas are looked at. */
public interface Stepping {
  /** The step that takes replicas to that time, with nothing to see on the way. */
  double dtToReach(double time, TimeScales scales);

  /** The step of a run or sweep. */
  double dtToSample(double warmup, double time, TimeScales scales);

  /** The steps between samples, when about that many are wanted. */
  long samplingStride(long wanted);

  /**
   * The step of a direct escape.
   *
   * @param share of the longest step, that which keeps the step's own error small
   */
  double dtToEscape(double maxTime, double share, TimeScales scales);

  /** As {@link #dtToEscape}, for splitting. */
  double dtToSplit(double mu, double share, TimeScales scales);

  /** The steps between two looks at an escape's replicas. */
  int checkingStride(double unit, double dt);

  /** Whether replicas share clocks. Those of an escape then stop at the very tick of the level. */
  boolean sharesClocks();

  /** How many replicas of a direct escape take turns in the lanes of one group. */
  int replicasOnClock(int replicas, int graphs);

  /** The same for the trials of splitting. */
  int trialsOnClock();

  /** The largest step up to {@code most} that divides the time. */
  static double dividing(double time, double most) {
    return Math.min(most, time / Math.ceil(time / most * (1 - 1e-14)));
  }
}
