package gridlock.internal.work;

/** Independent replicas take steps in which a node sends about once, and are seen between steps. */
record IndependentStepping() implements Stepping {
  @Override
  public double dtToReach(double time, TimeScales scales) {
    return Stepping.dividing(time, Math.min(1, scales.unit()));
  }

  @Override
  public double dtToSample(double warmup, double time, TimeScales scales) {
    return dtToReach(time, scales);
  }

  @Override
  public long samplingStride(long wanted) {
    return wanted;
  }

  @Override
  public double dtToEscape(double maxTime, double share, TimeScales scales) {
    return Math.min(1, scales.unit() * share);
  }

  @Override
  public double dtToSplit(double mu, double share, TimeScales scales) {
    return Math.min(1, scales.unit() * share);
  }

  @Override
  public int checkingStride(double unit, double dt) {
    return Math.clamp(Math.round(unit / dt), 1, 1 << 20);
  }

  @Override
  public boolean sharesClocks() {
    return false;
  }

  @Override
  public int replicasOnClock(int replicas, int graphs) {
    return 1;
  }

  @Override
  public int trialsOnClock() {
    return 1;
  }
}
