package gridlock.theory;

import gridlock.internal.kernels.QueueBins;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * Weights of the particle numbers from {@code first} on, known up to a factor. The largest is 1,
 * and those too small to matter beside it are cut, which keeps convolutions short and in range.
 */
final class Weights {
  /** A little above the noise of a Fourier transform. */
  static final double NEGLIGIBLE = 1e-15;

  /** No particle, for certain. */
  static final Weights NOTHING = new Weights(0, new double[] {1});

  private static final int LONGEST_DIRECT = 400;

  final int first;
  private final double[] values;

  Weights(int first, double[] weights) {
    double largest = 0;
    for (double weight : weights) {
      largest = Math.max(largest, weight);
    }
    if (!(largest > 0)) {
      throw new NotConvergedException("the canonical weights left the range of a double");
    }
    int from = 0;
    int to = weights.length;
    while (weights[from] < NEGLIGIBLE * largest) {
      from++;
    }
    while (weights[to - 1] < NEGLIGIBLE * largest) {
      to--;
    }
    this.first = first + from;
    values = new double[to - from];
    for (int k = 0; k < values.length; k++) {
      values[k] = Math.max(0, weights[from + k]) / largest;
    }
  }

  int size() {
    return values.length;
  }

  /** One past the last number. */
  int end() {
    return first + values.length;
  }

  double at(int number) {
    return number < first || number >= end() ? 0 : values[number - first];
  }

  /** The mean of a function of the number. */
  double mean(IntToDoubleFunction function) {
    double sum = 0;
    double total = 0;
    for (int k = 0; k < values.length; k++) {
      sum += values[k] * function.applyAsDouble(first + k);
      total += values[k];
    }
    return sum / total;
  }

  Weights times(IntToDoubleFunction factor) {
    double[] product = new double[values.length];
    Arrays.setAll(product, k -> values[k] * factor.applyAsDouble(first + k));
    return new Weights(first, product);
  }

  /** The weights of the sum of two independent numbers, up to {@code most}. */
  Weights plus(Weights other, int most) {
    return slice(first + other.first, convolve(values, other.values), 0, most + 1L);
  }

  /** The weights of this number less the other, over the range of {@code within}. */
  Weights minus(Weights other, Weights within) {
    double[] reversed = new double[other.size()];
    Arrays.setAll(reversed, k -> other.values[reversed.length - 1 - k]);
    return slice(first - (other.end() - 1), convolve(values, reversed), within.first, within.end());
  }

  /** The weights of the sum of that many such numbers. */
  Weights repeated(int count, int most) {
    if (count < 2) {
      return count == 0 ? NOTHING : this;
    }
    Weights half = repeated(count / 2, most);
    Weights even = half.plus(half, most);
    return count % 2 == 0 ? even : even.plus(this, most);
  }

  void addTo(double[] bins, int nodes) {
    double total = Arrays.stream(values).sum();
    for (int k = 0; k < values.length; k++) {
      bins[QueueBins.of(first + k)] += nodes * values[k] / total;
    }
  }

  private static Weights slice(int first, double[] all, long from, long to) {
    int start = Math.clamp(from - first, 0, all.length);
    return new Weights(
        first + start, Arrays.copyOfRange(all, start, Math.clamp(to - first, start, all.length)));
  }

  private static double[] convolve(double[] a, double[] b) {
    if (a.length > b.length) {
      return convolve(b, a);
    }
    int length = a.length + b.length - 1;
    if (a.length <= LONGEST_DIRECT) {
      double[] sum = new double[length];
      for (int i = 0; i < a.length; i++) {
        double factor = a[i];
        for (int j = 0; j < b.length; j++) {
          sum[i + j] += factor * b[j];
        }
      }
      return sum;
    }
    int size = Integer.highestOneBit(length - 1) * 2;
    double[][] x = transform(a, size);
    double[][] y = transform(b, size);
    for (int k = 0; k < size; k++) {
      double real = x[0][k] * y[0][k] - x[1][k] * y[1][k];
      x[1][k] = x[0][k] * y[1][k] + x[1][k] * y[0][k];
      x[0][k] = real;
    }
    FastFourierTransformer.transformInPlace(x, DftNormalization.STANDARD, TransformType.INVERSE);
    return Arrays.copyOf(x[0], length);
  }

  private static double[][] transform(double[] values, int size) {
    double[][] parts = {Arrays.copyOf(values, size), new double[size]};
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    return parts;
  }
}
