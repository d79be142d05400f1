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

/**
 * The edge visits of one pairwise step, in no particular order, and the tables that {@link
 * PairwiseRule} reads. A fast edge has several visits. Like edges share a table, to spare the
 * cache.
 */
final class Visits {
  /** The table in which nothing happens. */
  static final int IDLE = 0;

  private static final double UNITS = 1L << (COARSE_BITS + FINE_BITS);

  final int[] a;
  final int[] b;

  /** Where each visit's table starts in {@link #tables}. */
  final int[] table;

  final int[] tables;

  private final double[] bands = new double[BANDS];
  private final int[] row = new int[TABLE];

  Visits(Rates rates, double dt) {
    RowSet rows = new RowSet(TABLE);
    rows.add(encode(0, 1, 1)); // The idle table comes first.
    double serverShare = PairwiseRule.serverShare(rates.servers());
    int[] first = rates.first();
    int[] thresholds = rates.threshold();
    // Rounding up adds at most one visit to an edge, and a node's own load is little more than 2.
    int most = Math.toIntExact(rates.neighbour().length / 2 + (long) (2.1 * first.length));
    int[] from = new int[most];
    int[] to = new int[most];
    int[] starts = new int[most];
    int count = 0;
    for (int node = 0; node < rates.nodes(); node++) {
      for (int arc = first[node]; arc < first[node + 1]; arc++) {
        int other = rates.neighbour()[arc];
        if (!rates.leads(node, other)) {
          continue;
        }
        double load = dt * rates.edgeBands(node, arc, serverShare, bands);
        int repeats = Math.max(1, (int) Math.ceil(load - 1e-13));
        int start = rows.add(encode(dt / repeats, thresholds[node], thresholds[other]));
        for (int k = 0; k < repeats; k++, count++) {
          from[count] = node;
          to[count] = other;
          starts[count] = start;
        }
      }
    }
    a = Arrays.copyOf(from, count);
    b = Arrays.copyOf(to, count);
    table = Arrays.copyOf(starts, count);
    tables = rows.toArray();
  }

  /** The table of the present bands, for visits of length dt. The next call overwrites it. */
  private int[] encode(double dt, int thresholdA, int thresholdB) {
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
    return row;
  }
}
