package gridlock.internal.kernels.sharedclock;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.BOUNDS;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.TABLE;

import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.RowSet;
import gridlock.internal.kernels.vector.NarrowQueues;
import java.util.Arrays;

/**
 * Sorts the edges into classes with the same rates and thresholds. A class needs one table and one
 * alias cell, so even a large graph's stay in the cache.
 */
final class EdgeClasses {
  /** While classes are told apart, the bits of the rate stand in these two ints of the table. */
  private static final int RATE = SharedClockRule.FIRST_EDGE;

  /** The ends a and b of each edge, class by class. */
  final int[] ends;

  final int[] tables;

  /** The rate at which each class ticks. */
  final double[] rates;

  EdgeClasses(Rates process) {
    int edges = process.neighbour().length / 2;
    RowSet distinct = new RowSet(TABLE);
    int[] kindOf = new int[edges];
    int[] unsorted = new int[2 * edges];
    int[] first = process.first();
    int[] row = new int[TABLE];
    double[] bands = new double[BOUNDS + 1];
    double share =
        (double) SharedClockRule.serverWidth(process.servers()) / SharedClockRule.LANE_RANGE;
    int edge = 0;
    for (int a = 0; a < process.nodes(); a++) {
      for (int arc = first[a]; arc < first[a + 1]; arc++) {
        int b = process.neighbour()[arc];
        if (process.leads(a, b)) {
          double rate = process.edgeBands(a, arc, share, bands);
          encode(rate, bands, process.threshold()[a], process.threshold()[b], row);
          kindOf[edge] = distinct.add(row) / TABLE;
          unsorted[2 * edge] = a;
          unsorted[2 * edge++ + 1] = b;
        }
      }
    }
    int[] kinds = distinct.toArray();
    int[] next = new int[kinds.length / TABLE];
    for (int kind : kindOf) {
      next[kind]++;
    }
    int classes =
        Arrays.stream(next).map(size -> Math.ceilDiv(size, SharedClockRule.MAX_EDGES)).sum();
    rates = new double[classes];
    tables = new int[Math.multiplyExact(rates.length, TABLE)];
    fillTables(kinds, next);
    ends = new int[2 * edges];
    for (edge = 0; edge < edges; edge++) {
      int place = 2 * next[kindOf[edge]]++;
      ends[place] = unsorted[2 * edge];
      ends[place + 1] = unsorted[2 * edge + 1];
    }
  }

  /** Splits large kinds into several classes, and replaces each kind's size by its first edge. */
  private void fillTables(int[] kinds, int[] sizes) {
    int table = 0;
    int edge = 0;
    for (int kind = 0; kind < sizes.length; kind++) {
      int at = kind * TABLE;
      long rateBits = (long) kinds[at + RATE] << 32 | Integer.toUnsignedLong(kinds[at + RATE + 1]);
      int end = edge + sizes[kind];
      sizes[kind] = edge;
      for (; edge < end; table += TABLE) {
        int count = Math.min(SharedClockRule.MAX_EDGES, end - edge);
        System.arraycopy(kinds, at, tables, table, TABLE);
        tables[table + SharedClockRule.FIRST_EDGE] = edge;
        tables[table + SharedClockRule.EDGES] = count;
        rates[table / TABLE] = Double.longBitsToDouble(rateBits) * count;
        edge += count;
      }
    }
  }

  private static void encode(
      double rate, double[] bands, int thresholdA, int thresholdB, int[] row) {
    double sum = 0;
    for (int band = 0; band < BOUNDS; band++) {
      sum += bands[band];
      row[band] = NodeRule.last(sum / rate);
    }
    row[SharedClockRule.LANE_THRESHOLD_A] =
        Math.min(thresholdA, NarrowQueues.TOP_THRESHOLD) << 16 | 0xFFFF;
    row[SharedClockRule.LANE_THRESHOLD_B] =
        Math.min(thresholdB, NarrowQueues.TOP_THRESHOLD) << 16 | 0xFFFF;
    row[SharedClockRule.THRESHOLD_A] = thresholdA;
    row[SharedClockRule.THRESHOLD_B] = thresholdB;
    row[RATE] = (int) (Double.doubleToLongBits(rate) >>> 32);
    row[RATE + 1] = (int) Double.doubleToLongBits(rate);
  }
}
