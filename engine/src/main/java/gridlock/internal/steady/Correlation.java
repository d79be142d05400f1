package gridlock.internal.steady;

import gridlock.experiment.Estimate;
import gridlock.internal.tally.Covariances;
import gridlock.internal.tally.Grouping;
import java.util.Arrays;

/**
 * C(r) along a lattice's axes. A replica adds its particles, and for each r the sum of the products
 * of queues r apart, over both axes.
 */
final class Correlation {

  private Correlation() {}

  /** Adds nothing if some replica's sums could overflow, which {@link #distances} then sees. */
  static void add(Covariances pairs, long[][] sums) {
    if (Arrays.stream(sums).allMatch(own -> own.length > 0)) {
      pairs.add(sums);
    }
  }

  static int distances(Tally tally) {
    return tally.pairs.count() == tally.replicas() ? tally.pairs.size() - 1 : 0;
  }

  static Estimate at(Tally tally, int r) {
    Covariances pairs = tally.pairs;
    double mean = pairs.mean(0) / tally.nodes;
    double perPair = 0.5 / tally.nodes;
    double variance = pairs.mean(1) * perPair - mean * mean;
    double value = (pairs.mean(r + 1) * perPair - mean * mean) / variance;
    double[] weights = {perPair, -value * perPair, 2 * mean * (value - 1) / tally.nodes};
    Grouping.Spread spread = pairs.spread(new int[] {r + 1, 1, 0}, weights);
    double error = pairs.grouping().error(spread, tally.anyBlocks());
    return new Estimate(value, r == 0 ? 0 : error / variance);
  }
}
