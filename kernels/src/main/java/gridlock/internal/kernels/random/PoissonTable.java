package gridlock.internal.kernels.random;

import java.util.Arrays;

/** Draws a Poisson number from one uniform number, by inverting its distribution. */
public final class PoissonTable {
  private final int least;
  private final double[] cumulative;

  public PoissonTable(double mean) {
    // Ten standard deviations and more to each side leave out less than a double can hold.
    int reach = (int) (10 * Math.sqrt(mean)) + 30;
    int mode = Math.toIntExact((long) mean);
    least = Math.max(0, mode - reach);
    cumulative = new double[mode - least + reach];
    cumulative[mode - least] = 1;
    for (int k = mode - least + 1; k < cumulative.length; k++) {
      cumulative[k] = cumulative[k - 1] * mean / (least + k);
    }
    for (int k = mode - least; k > 0; k--) {
      cumulative[k - 1] = cumulative[k] * (least + k) / mean;
    }
    for (int k = 1; k < cumulative.length; k++) {
      cumulative[k] += cumulative[k - 1];
    }
  }

  /** The smallest number that is drawn. */
  public int least() {
    return least;
  }

  /** For each number from {@link #least}, the chance of drawing no more, in units of 2^-62. */
  public long[] distribution() {
    double total = cumulative[cumulative.length - 1];
    return Arrays.stream(cumulative).mapToLong(sum -> (long) (sum / total * 0x1p62)).toArray();
  }

  public int draw(long bits) {
    double u = (double) (bits >>> 11) * 0x1p-53 * cumulative[cumulative.length - 1];
    int found = Arrays.binarySearch(cumulative, u);
    return least + (found < 0 ? ~found : found);
  }
}
