package gridlock.internal.work;

/** Groups of that many lanes share an exact clock, so a step is only the time between looks. */
record SharedClockStepping(int lanes) implements Stepping {
  private static final int FEWEST_CLOCKS = 8;
  private static final int MOST_TURNS = 16;

  /**
   * A lane idles for about twice the root of a step's ticks, and each step ends with a pass over
   * the nodes.
   */
  @Override
  public double dtToReach(double time, TimeScales scales) {
    return Stepping.dividing(
        time, Math.min(scales.largestDt(), Math.max(4096 / scales.ticks(), 16 * scales.unit())));
  }

  /** Half the time between samples. */
  @Override
  public double dtToSample(double warmup, double time, TimeScales scales) {
    double interval =
        Math.clamp(
            time / TimeScales.LEAST_SAMPLES, scales.unit(), TimeScales.SAMPLE_TIME * scales.unit());
    double steps = 2 * Math.ceil(time / Math.min(interval, 2 * scales.largestDt()) * (1 - 1e-14));
    // A few more steps may divide the warm-up too. If not, short ones round it little.
    for (int more = 0;
        more < 1000 && !isWhole(warmup * steps / time) && warmup * steps / time < 1000;
        more++) {
      steps += 2;
    }
    return time / steps;
  }

  /** A step may be long, and only an even stride has samples that are exactly centred. */
  @Override
  public long samplingStride(long wanted) {
    return Math.max(2, wanted / 2 * 2);
  }

  @Override
  public double dtToEscape(double maxTime, double share, TimeScales scales) {
    return dtToReach(maxTime, scales);
  }

  /**
   * Looking less often costs no accuracy, but a trial should not pass several interfaces unseen,
   * and it moves faster the more is absorbed.
   */
  @Override
  public double dtToSplit(double mu, double share, TimeScales scales) {
    double unit = scales.unit();
    return Math.min(
        scales.largestDt(),
        Math.clamp(1024 / scales.ticks(), unit, Math.clamp(0.2 / mu, 1, 8) * unit));
  }

  /** A lane stops at the level by itself, and is collected after that step. */
  @Override
  public int checkingStride(double unit, double dt) {
    return 1;
  }

  @Override
  public boolean sharesClocks() {
    return true;
  }

  /**
   * The more there are, the fewer lanes idle at the end; but threads and shards need several
   * clocks, and an error bar at least eight.
   */
  @Override
  public int replicasOnClock(int replicas, int graphs) {
    int onGraph = Math.ceilDiv(replicas, graphs);
    double turns = Math.clamp(Math.sqrt((double) onGraph / lanes), 1, MOST_TURNS);
    long clocks = Math.max(graphs > 1 ? 1 : FEWEST_CLOCKS, Math.round(onGraph / turns / lanes));
    return (int) Math.ceilDiv(onGraph, clocks);
  }

  /** So many that few lanes idle while the last ones finish. */
  @Override
  public int trialsOnClock() {
    return 32 * lanes;
  }

  private static boolean isWhole(double steps) {
    return Math.abs(steps - Math.rint(steps)) <= 1e-9 * steps;
  }
}
