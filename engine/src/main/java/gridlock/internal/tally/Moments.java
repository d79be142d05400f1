package gridlock.internal.tally;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.math.BigInteger;

/** Sums and sums of squares over replicas, for a row of quantities. */
public final class Moments {
  private final ExactSums sums;
  private final ExactSums squares;

  public Moments(int size) {
    sums = new ExactSums(size);
    squares = new ExactSums(size);
  }

  public int size() {
    return sums.size();
  }

  /** Adds one replica's value. A value of 0 may be left out. */
  public void add(int index, long value) {
    sums.add(index, value);
    squares.addProduct(index, value, value);
  }

  public BigInteger sum(int index) {
    return sums.get(index);
  }

  public double mean(int index, long replicas) {
    return sum(index).doubleValue() / (double) replicas;
  }

  /** The standard error of the mean; NaN for one replica. */
  public double error(int index, long replicas) {
    return Math.sqrt(covarianceOfMeans(sum(index), sum(index), squares.get(index), replicas));
  }

  public void write(Encoder out) {
    sums.write(out);
    squares.write(out);
  }

  public void merge(Decoder in) {
    sums.merge(in);
    squares.merge(in);
  }

  /** The subtraction is exact, so a tiny spread on a large mean loses nothing. */
  static double covarianceOfMeans(BigInteger a, BigInteger b, BigInteger products, long count) {
    double n = (double) count;
    return products.multiply(BigInteger.valueOf(count)).subtract(a.multiply(b)).doubleValue()
        / (n * n * (n - 1));
  }
}
