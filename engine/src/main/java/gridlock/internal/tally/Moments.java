package gridlock.internal.tally;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.math.BigInteger;
import java.util.List;

/** Sums and sums of squares over replicas and over their groups, for a row of quantities. */
public final class Moments {
  private final int groupSize;
  private final ExactSums sums;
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
      sums.add(index, sum);
      squares.add(index, small);
      if (groupSize > 1) {
        groupSquares.addProduct(index, sum, sum, groupSize, to - from);
      }
    }
  }

  public BigInteger sum(int index) {
    return sums.get(index);
  }

  public double mean(int index, long replicas) {
    return sum(index).doubleValue() / (double) replicas;
  }

  public Grouping.Spread spread(int index, long replicas) {
    BigInteger sum = sum(index);
    double total = centred(sum, sum, squares.get(index), 1, replicas);
    return new Grouping.Spread(
        total,
        groupSize > 1 ? centred(sum, sum, groupSquares.get(index), groupSize, replicas) : total);
  }

  public void write(Encoder out) {
    parts().forEach(part -> part.write(out));
  }

  public void merge(Decoder in) {
    parts().forEach(part -> part.merge(in));
  }

  /**
   * Products over their scale, less a b over the count. Exact, so a tiny spread on a large mean
   * loses nothing.
   */
  static double centred(BigInteger a, BigInteger b, BigInteger products, int scale, long count) {
    return products
            .multiply(BigInteger.valueOf(count))
            .subtract(a.multiply(b).multiply(BigInteger.valueOf(scale)))
            .doubleValue()
        / ((double) count * scale);
  }

  private List<ExactSums> parts() {
    return groupSize > 1 ? List.of(sums, squares, groupSquares) : List.of(sums, squares);
  }
}
