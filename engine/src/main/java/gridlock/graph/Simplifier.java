package gridlock.graph;

import gridlock.BadInputException;
import gridlock.internal.EdgeList;
import gridlock.internal.Require;
import java.util.Arrays;

/** Turns a list of edges into a simple undirected graph, and counts what that leaves out. */
final class Simplifier {
  private final EdgeList edges;
  private final Origin origin;
  private int repeated;
  private int reversed;

  private Simplifier(EdgeList edges, Origin origin) {
    this.edges = edges;
    this.origin = origin;
  }

  static Graph simplify(EdgeList edges, Origin origin) {
    return new Simplifier(edges, origin).build();
  }

  private Graph build() {
    int range = 0;
    for (int end = 0; end < 2 * edges.size(); end++) {
      range = Math.max(range, edges.end(end) + 1);
    }
    int[] starts = new int[range + 1];
    int loopEnds = 0;
    for (int end = 0; end < 2 * edges.size(); end++) {
      if (edges.end(end) == edges.end(end ^ 1)) {
        loopEnds++;
      } else {
        starts[edges.end(end) + 1]++;
      }
    }
    int[] kept = new int[range];
    int[] renumbered = new int[range];
    int nodes = 0;
    for (int node = 0; node < range; node++) {
      if (starts[node + 1] > 0) {
        kept[nodes] = node;
        renumbered[node] = nodes++;
      }
      starts[node + 1] += starts[node];
    }
    if (nodes == 0) {
      throw new BadInputException(origin.source() + " has no edge between two different nodes");
    }
    // An arc is its neighbour, then the end it came from, so that sorting keeps the file's order.
    long[] arcs = new long[starts[range]];
    int[] filled = starts.clone();
    for (int end = 0; end < 2 * edges.size(); end++) {
      if (edges.end(end) != edges.end(end ^ 1)) {
        arcs[filled[edges.end(end)]++] = (long) renumbered[edges.end(end ^ 1)] << 32 | end;
      }
    }
    int[] first = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      first[node + 1] = merge(arcs, starts[kept[node]], starts[kept[node] + 1], first[node]);
    }
    int[] neighbours = new int[first[nodes]];
    Arrays.setAll(neighbours, arc -> (int) (arcs[arc] >>> 32));
    double[] weights = new double[edges.weighted() ? neighbours.length : 0];
    Arrays.setAll(weights, arc -> edges.weight((int) arcs[arc] / 2));
    Cleanup cleanup =
        new Cleanup(
            loopEnds / 2, repeated / 2, reversed / 2, origin.directed(), origin.nodes() - nodes, 0);
    return new Graph(first, neighbours, weights, kept, origin, cleanup);
  }

  /** Sorts one node's arcs, moves the distinct ones to {@code into}, and returns their end. */
  private int merge(long[] arcs, int from, int to, int into) {
    Arrays.sort(arcs, from, to);
    int size = into;
    boolean bothWays = false;
    for (int k = from; k < to; k++) {
      if (size == into || arcs[k] >>> 32 != arcs[size - 1] >>> 32) {
        arcs[size++] = arcs[k];
        bothWays = false;
        continue;
      }
      int earlier = (int) arcs[size - 1];
      int later = (int) arcs[k];
      requireOneWeight(earlier / 2, later / 2);
      if (!bothWays && earlier % 2 != later % 2) {
        bothWays = true;
        reversed++;
      } else {
        repeated++;
      }
    }
    return size;
  }

  private void requireOneWeight(int earlier, int later) {
    if (edges.weighted() && edges.weight(earlier) != edges.weight(later)) {
      throw new BadInputException(
          "%s, line %d: this edge has weight %s, but %s on line %d; edges are undirected, so give each one weight"
              .formatted(
                  origin.source(),
                  edges.line(later),
                  Require.show(edges.weight(later)),
                  Require.show(edges.weight(earlier)),
                  edges.line(earlier)));
    }
  }
}
