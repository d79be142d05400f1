package gridlock.internal.kernels.pairwise;

import gridlock.internal.kernels.Rates;
import java.util.Arrays;

/** The edge visits of one pairwise step, in no particular order. A fast edge has several. */
final class Visits {
  final int[] a;
  final int[] b;

  /** Where each visit's table starts in {@link #tables}. */
  final int[] table;

  final int[] tables;

  Visits(Rates rates, double dt) {
    EdgeTables builder = new EdgeTables(rates);
    int[] first = rates.first();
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
        double load = dt * builder.select(node, arc);
        int repeats = Math.max(1, (int) Math.ceil(load - 1e-13));
        int start = builder.table(dt / repeats, node, other);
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
    tables = builder.toArray();
  }
}
