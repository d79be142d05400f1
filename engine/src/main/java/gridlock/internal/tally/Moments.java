package gridlock.internal.tally;

import gridlock.internal.kernels.Sums;
import java.util.List;

/** Sums and sums of squares over replicas and over their groups, for a row of quantities. */
public final class Moments implements Sums.ByNode {
  private final int groupSize;
  final ExactSums sums;
  private final ExactSums squares;

  /** The squares of the groups' sums, each scaled up to a whole group. Unused without groups. */
  private final ExactSums groupSquares;

  public Moments(int size, int groupSize) {
    this.groupSize = groupSize;
    sums = new ExactSums(size);
    squares = new ExactSums(size);
    groupSquares = new ExactSums(groupSize > 1 ? size : 0);
  }

  public int size() {
    return sums.size();
  }

  /**
   * Adds a value for each replica of a batch, whose groups stand in order. A row of 0s may be left
   * out.
   */
  public void add(int index, long[] values) {
    for (int from = 0; from < values.length; from += groupSize) {
      int to = Math.min(values.length, from + groupSize);
      long sum = 0;
      long small = 0;
      for (int lane = from; lane < to; lane++) {
        long value = values[lane];
        sum = Math.addExact(sum, value);
        if (Math.abs(value) < 1 << 24) {
          small += value * value;
        } else {
          squares.addProduct(index, value, value);
        }
      }
      add(index, to - from, sum, 0, small);
    }
  }

  @Override
  public void add(int index, int replicas, long sum, long squaresHigh, long squaresLow) {
    sums.add(index, sum);
    squares.addWide(index, squaresHigh, squaresLow);
    if (groupSize > 1) {
      groupSquares.addProduct(index, sum, sum, groupSize, replicas);
    }
  }

  public double mean(int index, long replicas) {
    return sums.toDouble(index) / (double) replicas;
  }

  public Grouping.Spread spread(int index, long replicas) {
    double total = squares.centred(index, 1, sums, index, index, 1, replicas);
    return new Grouping.Spread(
        total,
        groupSize > 1
            ? groupSquares.centred(index, groupSize, sums, index, index, 1, replicas)
            : total);
  }

  /** Its whole state, in the order of the checkpoint format. */
  public List<ExactSums> parts() {
    return groupSize > 1 ? List.of(sums, squares, groupSquares) : List.of(sums, squares);
  }
}
