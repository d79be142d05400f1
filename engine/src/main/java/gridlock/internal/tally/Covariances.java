package gridlock.internal.tally;

import java.util.Arrays;
import java.util.List;

/** Sums and all products of a few quantities, for the errors of their ratios and differences. */
public final class Covariances {
  private final int groupSize;
  private final ExactSums count = new ExactSums(1);
  private final ExactSums sums = new ExactSums(0);
  private final ExactSums products = new ExactSums(0);

  /**
   * The number of groups, and the sum of their sizes squared. This and the next are unused without
   * groups.
   */
  private final ExactSums groups = new ExactSums(2);

  /** The products of the groups' sums, each scaled up to a whole group. */
  private final ExactSums groupProducts = new ExactSums(0);

  public Covariances(int groupSize) {
    this.groupSize = groupSize;
  }

  /** Adds the quantities of each replica of a batch, whose groups stand in order. */
  public void add(long[][] replicas) {
    for (int from = 0; from < replicas.length; from += groupSize) {
      int size = Math.min(groupSize, replicas.length - from);
      long[] group = new long[replicas[from].length];
      for (int lane = from; lane < from + size; lane++) {
        long[] values = replicas[lane];
        Arrays.setAll(group, index -> Math.addExact(group[index], values[index]));
        addProducts(products, values, 1, 1);
      }
      count.add(0, size);
      for (int index = group.length - 1; index >= 0; index--) {
        sums.add(index, group[index]);
      }
      if (groupSize > 1) {
        groups.add(0, 1);
        groups.add(1, (long) size * size);
        addProducts(groupProducts, group, groupSize, size);
      }
    }
  }

  public int count() {
    return count.get(0).intValueExact();
  }

  public Grouping grouping() {
    return groupSize > 1
        ? new Grouping(count(), groups.get(0).longValueExact(), groups.get(1).longValueExact())
        : new Grouping(count(), count(), count());
  }

  public int size() {
    return sums.size();
  }

  public double mean(int index) {
    return sums.toDouble(index) / count();
  }

  /** The spread of the sum of those quantities with those weights. */
  public Grouping.Spread spread(int[] indexes, double... weights) {
    double total = centred(products, 1, indexes, weights);
    return new Grouping.Spread(
        total, groupSize > 1 ? centred(groupProducts, groupSize, indexes, weights) : total);
  }

  private double centred(ExactSums pairs, int scale, int[] indexes, double[] weights) {
    double sum = 0;
    for (int a = 0; a < indexes.length; a++) {
      for (int b = 0; b < indexes.length; b++) {
        int i = Math.max(indexes[a], indexes[b]);
        int j = Math.min(indexes[a], indexes[b]);
        sum += weights[a] * weights[b] * pairs.centred(place(i, j), scale, sums, i, j, 1, count());
      }
    }
    return sum;
  }

  /** Its whole state, in the order of the checkpoint format. */
  public List<ExactSums> parts() {
    return groupSize > 1
        ? List.of(count, sums, products, groups, groupProducts)
        : List.of(count, sums, products);
  }

  private static void addProducts(ExactSums pairs, long[] values, int numerator, int denominator) {
    for (int i = values.length - 1; i >= 0; i--) {
      for (int j = i; j >= 0; j--) {
        pairs.addProduct(place(i, j), values[i], values[j], numerator, denominator);
      }
    }
  }

  private static int place(int i, int j) {
    return i * (i + 1) / 2 + j;
  }
}
