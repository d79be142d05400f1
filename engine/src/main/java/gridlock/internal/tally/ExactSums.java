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
    return BigInteger.valueOf(index < small.length ? small[index] : 0)
        .add(carried.getOrDefault(index, BigInteger.ZERO));
  }

  public void write(Encoder out) {
    out.putLongs(small);
    out.putAll(
        carried.entrySet(),
        entry -> {
          out.put(entry.getKey());
          out.putBytes(entry.getValue().toByteArray());
        });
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
