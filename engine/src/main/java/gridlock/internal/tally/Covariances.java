package gridlock.internal.tally;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;

/** Sums and all products of a few quantities, for the errors of their ratios and differences. */
public final class Covariances {
  private final ExactSums count = new ExactSums(1);
  private final ExactSums sums = new ExactSums(0);
  private final ExactSums products = new ExactSums(0);

  /** Adds one replica. */
  public void add(long[] values) {
    count.add(0, 1);
    for (int i = values.length - 1; i >= 0; i--) {
      sums.add(i, values[i]);
      for (int j = i; j >= 0; j--) {
        products.addProduct(place(i, j), values[i], values[j]);
      }
    }
  }

  public int count() {
    return count.get(0).intValueExact();
  }

  public int size() {
    return sums.size();
  }

  public double mean(int index) {
    return sums.get(index).doubleValue() / count();
  }

  /** The standard error of the sum of those means with those weights; NaN for one replica. */
  public double error(int[] indexes, double... weights) {
    double variance = 0;
    for (int a = 0; a < indexes.length; a++) {
      for (int b = 0; b < indexes.length; b++) {
        int i = Math.max(indexes[a], indexes[b]);
        int j = Math.min(indexes[a], indexes[b]);
        variance +=
            weights[a]
                * weights[b]
                * Moments.covarianceOfMeans(
                    sums.get(i), sums.get(j), products.get(place(i, j)), count());
      }
    }
    return Math.sqrt(Math.max(0, variance));
  }

  public void write(Encoder out) {
    count.write(out);
    sums.write(out);
    products.write(out);
  }

  public void merge(Decoder in) {
    count.merge(in);
    sums.merge(in);
    products.merge(in);
  }

  private static int place(int i, int j) {
    return i * (i + 1) / 2 + j;
  }
}
