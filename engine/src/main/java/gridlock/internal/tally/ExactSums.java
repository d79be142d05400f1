package gridlock.internal.tally;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/** A row of integer sums that cannot overflow. It grows on demand, and is 0 past its end. */
public final class ExactSums {
  private long[] small;

  /** What has overflowed from each long. Only long runs get here, so its cost does not show. */
  private final SortedMap<Integer, BigInteger> carried = new TreeMap<>();

  public ExactSums(int size) {
    small = new long[size];
  }

  public int size() {
    return small.length;
  }

  public void add(int index, long value) {
    if (index >= small.length) {
      small = Arrays.copyOf(small, index + 1);
    }
    long sum = small[index] + value;
    if (((small[index] ^ sum) & (value ^ sum)) < 0) {
      carry(index, BigInteger.valueOf(small[index]));
      sum = value;
    }
    small[index] = sum;
  }

  public void addProduct(int index, long a, long b) {
    boolean fits = Math.multiplyHigh(a, b) == (a * b) >> 63;
    add(index, fits ? a * b : 0);
    if (!fits) {
      carry(index, BigInteger.valueOf(a).multiply(BigInteger.valueOf(b)));
    }
  }

  /** Adds a number from 0 up that has 128 bits. */
  void addWide(int index, long high, long low) {
    add(index, low & Long.MAX_VALUE);
    if (high != 0 || low < 0) {
      carry(
          index,
          BigInteger.valueOf(high).shiftLeft(1).add(BigInteger.valueOf(low >>> 63)).shiftLeft(63));
    }
  }

  /** Adds a times b times the fraction, rounded towards 0. */
  void addProduct(int index, long a, long b, int numerator, int denominator) {
    if (numerator == denominator) {
      addProduct(index, a, b);
    } else if (Math.abs((double) a * (double) b * numerator) < 0x1p62) {
      add(index, a * b * numerator / denominator);
    } else {
      add(index, 0);
      carry(
          index,
          BigInteger.valueOf(a)
              .multiply(BigInteger.valueOf(b))
              .multiply(BigInteger.valueOf(numerator))
              .divide(BigInteger.valueOf(denominator)));
    }
  }

  public BigInteger get(int index) {
    return BigInteger.valueOf(low(index)).add(carried.getOrDefault(index, BigInteger.ZERO));
  }

  public double toDouble(int index) {
    return carried.isEmpty() ? (double) low(index) : get(index).doubleValue();
  }

  /**
   * This sum of products over its scale, less the product of sums i and j over their number of
   * terms, which is {@code samples} times {@code count}. The subtraction is exact, so a tiny spread
   * on a large mean loses nothing.
   */
  double centred(int index, int scale, ExactSums sums, int i, int j, long samples, long count) {
    double terms = (double) samples * (double) count;
    double size =
        Math.abs(toDouble(index)) * terms + Math.abs(sums.toDouble(i) * sums.toDouble(j)) * scale;
    if (size < 0x1p62 && carried.isEmpty() && sums.carried.isEmpty()) {
      return (double) (low(index) * samples * count - sums.low(i) * sums.low(j) * scale)
          / (terms * scale);
    }
    return get(index)
            .multiply(BigInteger.valueOf(samples))
            .multiply(BigInteger.valueOf(count))
            .subtract(sums.get(i).multiply(sums.get(j)).multiply(BigInteger.valueOf(scale)))
            .doubleValue()
        / (terms * scale);
  }

  private long low(int index) {
    return index < small.length ? small[index] : 0;
  }

  public void write(Encoder out) {
    out.putLongs(small);
    out.putMap(carried, value -> out.putBytes(value.toByteArray()));
  }

  /** Adds sums that were written. */
  public void merge(Decoder in) {
    long[] values = in.getLongs();
    for (int index = values.length - 1; index >= 0; index--) {
      add(index, values[index]);
    }
    for (int left = in.getInt(); left > 0; left--) {
      carry(in.getInt(), new BigInteger(in.getBytes()));
    }
  }

  private void carry(int index, BigInteger value) {
    carried.merge(index, value, BigInteger::add);
  }
}
