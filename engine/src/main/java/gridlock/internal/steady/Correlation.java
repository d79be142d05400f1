package gridlock.internal.steady;

import gridlock.experiment.Estimate;
import gridlock.internal.kernels.Batch;
import gridlock.internal.tally.Covariances;
import gridlock.internal.tally.Grouping;
import gridlock.internal.work.SavedReplica;
import java.util.Arrays;

/**
 * C(r) along a lattice's axes. A replica adds its particles, and for each r the sum of the products
 * of queues r apart, over both axes.
 */
final class Correlation {
  private static final int MAX_DISTANCE = 16;

  private Correlation() {}

  /**
   * Adds the first lanes; or nothing if the sums could overflow, which {@link #distances} then
   * sees.
   */
  static void add(Covariances pairs, int side, Batch batch, int lanes) {
    int[] queues = new int[side * side];
    long[][] sums = new long[lanes][];
    for (int lane = 0; lane < lanes; lane++) {
      SavedReplica.copyQueues(batch, lane, queues);
      sums[lane] = sums(side, queues);
    }
    if (Arrays.stream(sums).allMatch(own -> own.length > 0)) {
      pairs.add(sums);
    }
  }

  private static long[] sums(int side, int[] queues) {
    long[] sums = new long[2 + Math.min(MAX_DISTANCE, side / 2)];
    double squares = 0;
    for (int queue : queues) {
      sums[0] += queue;
      squares += (double) queue * queue;
    }
    if (squares > 0x1p56) {
      return new long[0];
    }
    for (int r = 0; r + 1 < sums.length; r++) {
      for (int y = 0; y < side; y++) {
        int row = y * side;
        sums[r + 1] +=
            dot(queues, row, (y + r) % side * side, side)
                + dot(queues, row, row + r, side - r)
                + dot(queues, row + side - r, row, r);
      }
    }
    return sums;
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
    Grouping.Spread spread =
        pairs.spread(
            new int[] {r + 1, 1, 0},
            perPair,
            -value * perPair,
            2 * mean * (value - 1) / tally.nodes);
    double error = pairs.grouping().error(spread, tally.anyBlocks());
    return new Estimate(value, r == 0 ? 0 : error / variance);
  }

  private static long dot(int[] queues, int from, int other, int count) {
    long sum = 0;
    for (int k = 0; k < count; k++) {
      sum += (long) queues[from + k] * queues[other + k];
    }
    return sum;
  }
}
