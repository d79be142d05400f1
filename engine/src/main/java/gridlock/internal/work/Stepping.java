package gridlock.internal.work;

/**
 * How long a scheme's steps are by default, and how its replicas are looked at. Unless a scheme
 * says otherwise, they are independent, take steps in which a node sends about once, and are seen
 * between steps.
 */
public interface Stepping {
  Stepping INDEPENDENT = new Stepping() {};

  /** The step that takes replicas to that time, with nothing to see on the way. */
  default double dtToReach(double time, TimeScales scales) {
    return dividing(time, Math.min(1, scales.unit()));
  }

  /** The step of a run or sweep. */
  default double dtToSample(double warmup, double time, TimeScales scales) {
    return dtToReach(time, scales);
  }

  /** The steps between samples, when about that many are wanted. */
  default long samplingStride(long wanted) {
    return wanted;
  }

  /**
   * The step of a direct escape.
   *
   * @param share of the longest step, that which keeps the step's own error small
   */
  default double dtToEscape(double maxTime, double share, TimeScales scales) {
    return Math.min(1, scales.unit() * share);
  }

  /** As {@link #dtToEscape}, for splitting. */
  default double dtToSplit(double mu, double share, TimeScales scales) {
    return Math.min(1, scales.unit() * share);
  }

  /** The steps between two looks at an escape's replicas. */
  default int checkingStride(double unit, double dt) {
    return Math.clamp(Math.round(unit / dt), 1, 1 << 20);
  }

  /** Whether replicas share clocks. Those of an escape then stop at the very tick of the level. */
  default boolean sharesClocks() {
    return false;
  }

  /** How many replicas of a direct escape take turns in the lanes of one group. */
  default int replicasOnClock(int replicas, int graphs) {
    return 1;
  }

  /** The same for the trials of splitting. */
  default int trialsOnClock() {
    return 1;
  }

  /** The largest step up to {@code most} that divides the time. */
  static double dividing(double time, double most) {
    return Math.min(most, time / Math.ceil(time / most * (1 - 1e-14)));
  }
}
