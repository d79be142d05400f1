package gridlock.internal.kernels.pairwise;

import static gridlock.internal.kernels.pairwise.PairwiseRule.BANDS;
import static gridlock.internal.kernels.pairwise.PairwiseRule.COARSE_BITS;
import static gridlock.internal.kernels.pairwise.PairwiseRule.COARSE_RANGE;
import static gridlock.internal.kernels.pairwise.PairwiseRule.FINE;
import static gridlock.internal.kernels.pairwise.PairwiseRule.FINE_BITS;
import static gridlock.internal.kernels.pairwise.PairwiseRule.REMAINDER;
import static gridlock.internal.kernels.pairwise.PairwiseRule.TABLE;
import static gridlock.internal.kernels.pairwise.PairwiseRule.THRESHOLD_A;
import static gridlock.internal.kernels.pairwise.PairwiseRule.THRESHOLD_B;

import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.RowSet;
import java.util.Arrays;

/** Builds the tables that {@link PairwiseRule} reads. Like edges share one, to spare the cache. */
final class EdgeTables {
  /** The table in which nothing happens. */
  static final int IDLE = 0;

  private static final double UNITS = 1L << (COARSE_BITS + FINE_BITS);

  private final Rates rates;
  private final double[] bands = new double[BANDS];
  private final RowSet rows = new RowSet(TABLE);
  private final int[] row = new int[TABLE];

  EdgeTables(Rates rates) {
    this.rates = rates;
    encode(0, 1, 1);
  }

  /** Takes up the edge of an arc from a, and returns its total rate. */
  double select(int a, int arc) {
    return rates.edgeBands(a, arc, PairwiseRule.serverShare(rates.servers()), bands);
  }

  /** Where the selected edge's table starts, for visits of length dt. */
  int table(double dt, int a, int b) {
    return encode(dt, rates.threshold()[a], rates.threshold()[b]);
  }

  int[] toArray() {
    return rows.toArray();
  }

  private int encode(double dt, int thresholdA, int thresholdB) {
    Arrays.fill(row, 0);
    long left = (long) UNITS;
    int coarse = 0;
    int fine = 0;
    for (int band = 0; band < BANDS; band++) {
      // Where the bands fill the whole range, rounding up must not push them past its end.
      long units = Math.min(left, Math.round(bands[band] * dt * UNITS));
      left -= units;
      coarse += (int) (units >> FINE_BITS);
      fine += (int) (units & ((1 << FINE_BITS) - 1));
      row[band] = coarse;
      row[FINE + band] = fine;
    }
    row[REMAINDER] = COARSE_RANGE - Math.ceilDiv(fine, 1 << FINE_BITS);
    row[THRESHOLD_A] = thresholdA;
    row[THRESHOLD_B] = thresholdB;
    return rows.add(row);
  }
}
