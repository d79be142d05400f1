package gridlock.internal.kernels.pairwise;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Colours the edges of a multigraph so that each colour is a matching.
 *
 * <p>Greedy, from the busiest node down. That needs few more colours than the largest degree, and
 * scans only the colours at an edge's quieter end, so hubs cost no quadratic time.
 */
final class EdgeColouring {
  private EdgeColouring() {}

  /** The colour of each edge; edge e joins {@code a[e]} and {@code b[e]}. */
  static int[] of(int nodes, int[] a, int[] b) {
    int[] first = new int[nodes + 1];
    for (int edge = 0; edge < a.length; edge++) {
      first[a[edge] + 1]++;
      first[b[edge] + 1]++;
    }
    long[] order = new long[nodes];
    for (int node = 0; node < nodes; node++) {
      order[node] = (long) -first[node + 1] << 32 | node;
      first[node + 1] += first[node];
    }
    Arrays.sort(order);
    int[] edges = new int[2 * a.length];
    int[] filled = first.clone();
    for (int edge = 0; edge < a.length; edge++) {
      edges[filled[a[edge]]++] = edge;
      edges[filled[b[edge]]++] = edge;
    }

    int[] colour = new int[a.length];
    Arrays.fill(colour, -1);
    // The colours at each node so far stand in used, from first[node] up to filled[node].
    int[] used = new int[edges.length];
    System.arraycopy(first, 0, filled, 0, first.length);
    int[] barredFor = new int[nodes == 0 ? 0 : (int) -(order[0] >> 32) * 2];
    Arrays.fill(barredFor, -1);
    BitSet taken = new BitSet();
    for (long entry : order) {
      int node = (int) entry;
      taken.clear();
      for (int k = first[node]; k < filled[node]; k++) {
        taken.set(used[k]);
      }
      int lowest = 0;
      for (int k = first[node]; k < first[node + 1]; k++) {
        int edge = edges[k];
        if (colour[edge] >= 0) {
          continue;
        }
        int other = a[edge] + b[edge] - node;
        for (int m = first[other]; m < filled[other]; m++) {
          barredFor[used[m]] = edge;
        }
        lowest = taken.nextClearBit(lowest);
        int chosen = lowest;
        while (barredFor[chosen] == edge) {
          chosen = taken.nextClearBit(chosen + 1);
        }
        colour[edge] = chosen;
        taken.set(chosen);
        used[filled[other]++] = chosen;
      }
    }
    return colour;
  }
}
