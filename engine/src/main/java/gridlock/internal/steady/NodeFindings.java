package gridlock.internal.steady;

import gridlock.experiment.Estimate;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.tally.Grouping;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * What the single nodes of one graph show over all replicas: which are congested, and how slow the
 * slowest of the others is.
 *
 * @param congested the share of the nodes whose mean queue grows for good
 * @param passingGain the mean gain of all other nodes together, which is 0 in a stationary state
 * @param drain the mean loss of the nodes that certainly lose
 * @param slowest the node, not congested, with the longest autocorrelation time; -1 if there is
 *     none
 * @param slowestError the relative error of that node's mean queue
 */
record NodeFindings(
    int replicas,
    Estimate congested,
    Estimate passingGain,
    double drain,
    int slowest,
    double autocorrelationTime,
    double slowestError) {
  /** The chance that a stationary node passes for growing, or for draining. */
  private static final double FALSE_ALARMS = 0.001;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  static NodeFindings of(Tally tally) {
    Schedule schedule = tally.schedule;
    int replicas = tally.replicas();
    Grouping grouping = tally.totals.grouping();
    double certain =
        TDistribution.of(Math.max(1, grouping.freedom(tally.anyBlocks())))
            .inverseSurvivalProbability(FALSE_ALARMS);
    // A queue that is filling up to a stationary length gains no more than a critical one, a
    // reflected random walk. This is that gain in units of its spread, with some room.
    double warm = (double) schedule.start / (double) (schedule.end - schedule.start);
    double filling = 2 / Math.sqrt(Math.PI) * (Math.sqrt(1 + warm) - Math.sqrt(warm));
    int congested = 0;
    double doubt = 0;
    double passing = 0;
    double passingVariance = 0;
    double drain = 0;
    int slowest = -1;
    double longestMemory = 0;
    for (int node = 0; node < tally.nodes; node++) {
      Grouping.Spread spread = tally.byNode.gains.spread(node, replicas);
      double gain = tally.byNode.gains.mean(node, replicas);
      double error = grouping.error(spread, tally.blocks(tally.nodeBlock(node)));
      error = Double.isNaN(error) ? Math.sqrt(spread.total() / replicas) : error;
      double bound =
          Math.max(certain * error, filling * Math.sqrt(spread.total() / (replicas - 1)));
      if (tally.creation > 0 && Math.abs(gain - bound) < 4 * error && gain > 2 * error) {
        double chance = NORMAL.cumulativeProbability((gain - bound) / error);
        doubt += chance * (1 - chance);
      }
      if (tally.creation > 0 && gain > bound) {
        congested++;
        continue;
      }
      passing += gain;
      passingVariance += error * error;
      drain -= gain < -certain * error ? gain : 0;
      double memory = memory(tally, schedule, node);
      if (memory > longestMemory) {
        longestMemory = memory;
        slowest = node;
      }
    }
    Estimate length =
        slowest < 0
            ? Estimate.NONE
            : tally.mean(tally.byNode.queues, slowest, tally.nodeBlock(slowest));
    return new NodeFindings(
        replicas,
        new Estimate((double) congested / tally.nodes, Math.sqrt(doubt) / tally.nodes),
        new Estimate(passing, Math.sqrt(passingVariance)),
        drain,
        slowest,
        slowest < 0 ? 0 : timeFor(longestMemory) * schedule.time(),
        length.stderr() / length.mean());
  }

  static NodeFindings read(Decoder in) {
    return new NodeFindings(
        in.getInt(),
        new Estimate(in.getDouble(), in.getDouble()),
        new Estimate(in.getDouble(), in.getDouble()),
        in.getDouble(),
        in.getInt(),
        in.getDouble(),
        in.getDouble());
  }

  void write(Encoder out) {
    out.put(replicas);
    out.putDoubles(
        congested.mean(), congested.stderr(), passingGain.mean(), passingGain.stderr(), drain);
    out.put(slowest);
    out.putDoubles(autocorrelationTime, slowestError);
  }

  /**
   * The share of a queue's variance that lies between the replicas' time averages: 0 if its samples
   * are independent, and 1 if it never moves. A queue that is hardly ever seen to hold anything
   * says nothing.
   */
  private static double memory(Tally tally, Schedule schedule, int node) {
    int replicas = tally.replicas();
    double samples = (double) schedule.samples;
    if (schedule.samples < 2 || tally.byNode.queues.mean(node, 1) < 10 * samples) {
      return 0;
    }
    double between = tally.byNode.queues.spread(node, replicas).total() / (samples * samples);
    double within = tally.byNode.variance(node, schedule.samples, replicas) - between / replicas;
    between /= replicas - 1;
    return between == 0
        ? 0
        : (between / (between + Math.max(0, within)) - 1 / samples) / (1 - 1 / samples);
  }

  /**
   * The time constant, over the measured time, of an exponential autocorrelation with that memory.
   */
  private static double timeFor(double memory) {
    double low = 1e-9;
    double high = 1e3;
    while (high > 1.001 * low) {
      double middle = Math.sqrt(low * high);
      if (2 * middle * (1 + middle * Math.expm1(-1 / middle)) < memory) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
