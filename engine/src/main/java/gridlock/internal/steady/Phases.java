package gridlock.internal.steady;

import gridlock.experiment.Estimate;

/** Tells which phase the replicas on one graph are in, and whether they are all in the same. */
final class Phases {
  /**
   * In one phase the particle number has about the variance of its events; between two, far more.
   */
  private static final double EXCESS_VARIANCE = 10;

  /** In standard deviations of a replica's gain. */
  private static final double APART = 5;

  private Phases() {}

  /** Whether some replicas grow at quite another rate than others. */
  static boolean areMixed(Tally tally) {
    int replicas = tally.replicas();
    if (tally.creation == 0 || replicas < 2) {
      return false;
    }
    double gain = tally.totals.mean(Tally.GAIN);
    // The number of particles that are created, and of those that are absorbed.
    double events = 2 * tally.creation * tally.schedule.time() - gain;
    double gainSpread = tally.totals.spread(new int[] {Tally.GAIN}, 1).total();
    double share = tally.totals.mean(Tally.JAMMED);
    double both = tally.totals.spread(new int[] {Tally.GAIN, Tally.JAMMED}, 1, 1).total();
    double step = (both - gainSpread) / (2 * replicas * share * (1 - share)) - 0.5;
    boolean split =
        share > 0
            && share < 1
            && step > APART * Math.sqrt(events)
            && gain - share * step < Math.sqrt(events);
    return split || gainSpread / (replicas - 1) > EXCESS_VARIANCE * (events + 1);
  }

  /**
   * The share of the nodes whose mean queue grows. Without sums by node, of those that grew long.
   */
  static Estimate congested(Tally tally) {
    return tally
        .findings()
        .map(NodeFindings::congested)
        .orElseGet(() -> tally.mean(Tally.CONGESTED).times(1.0 / tally.nodes));
  }

  /**
   * The share of the replicas that grow with most of their queues full. In one phase that is all or
   * none.
   */
  static Estimate jammed(Tally tally) {
    Estimate mostlyFull = tally.mean(Tally.JAMMED);
    if (tally.findings().isEmpty() || areMixed(tally)) {
      return mostlyFull;
    }
    return new Estimate(congested(tally).mean() > 0 && mostlyFull.mean() > 0.5 ? 1 : 0, 0);
  }
}
