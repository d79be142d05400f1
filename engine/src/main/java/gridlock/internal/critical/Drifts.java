package gridlock.internal.critical;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * How much some queues grow in a block of time, summed over a group of replicas. Errors come from
 * the spread between blocks, which counts what a shared clock correlates.
 */
final class Drifts {
  static final int BLOCKS = 16;

  /** The chance that a test finds something among queues that neither grow nor shrink. */
  private static final double FALSE_ALARM = 0.01;

  private final int count;

  /** The change so far and its squares by block: for each queue, and last for their total. */
  private final long[] sums;

  private final double[] squares;

  Drifts(int count) {
    this.count = count;
    sums = new long[count + 1];
    squares = new double[count + 1];
  }

  /** Ends a block, given each queue's change since the start of the first. */
  void add(long[] changes) {
    long total = Arrays.stream(changes).sum();
    for (int k = 0; k <= count; k++) {
      long change = k < count ? changes[k] : total;
      squares[k] += (double) (change - sums[k]) * (double) (change - sums[k]);
      sums[k] = change;
    }
  }

  double of(int queue) {
    return (double) sums[queue] / BLOCKS;
  }

  double total() {
    return of(count);
  }

  double totalError() {
    return Math.sqrt(variance(count));
  }

  /** The queues that shrink by more than chance allows the worst of them (Bonferroni). */
  IntPredicate shrinking() {
    double errors = TDistribution.of(BLOCKS - 1).inverseSurvivalProbability(FALSE_ALARM / count);
    return queue -> of(queue) < -errors * Math.sqrt(variance(queue));
  }

  /** Whether the drifts differ from each other, by Fisher's analysis of variance. */
  boolean differ() {
    return count > 1
        && spread()
            > noise()
                * FDistribution.of(count - 1, (BLOCKS - 1.0) * count)
                    .inverseSurvivalProbability(FALSE_ALARM);
  }

  void write(Encoder out) {
    out.putLongs(sums);
    out.putDoubles(squares);
  }

  static Drifts read(Decoder in) {
    long[] sums = in.getLongs();
    Drifts drifts = new Drifts(sums.length - 1);
    Arrays.setAll(drifts.sums, k -> sums[k]);
    Arrays.setAll(drifts.squares, _ -> in.getDouble());
    return drifts;
  }

  private double variance(int queue) {
    return Math.max(0, squares[queue] / BLOCKS - of(queue) * of(queue)) / (BLOCKS - 1);
  }

  private double spread() {
    double mean = total() / count;
    return IntStream.range(0, count).mapToDouble(k -> (of(k) - mean) * (of(k) - mean)).sum()
        / (count - 1);
  }

  private double noise() {
    return IntStream.range(0, count).mapToDouble(this::variance).sum() / count;
  }
}
