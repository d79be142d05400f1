package gridlock.cli.maps;

import gridlock.graph.Graph;
import gridlock.graph.Position;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Places a connected component so that distances on the page follow those along its edges: sparse
 * stress, lowered by stochastic gradient descent. Each node keeps its distance to its neighbours
 * and to a few pivots, so the work is linear. JGraphT's force layout takes seconds on a few
 * thousand nodes, which is longer than a short run.
 */
final class StressLayout {
  private static final int PIVOTS = 40;
  private static final int PASSES = 30;
  private static final double LAST_STEP = 0.1;

  /** Fixed, so that a graph looks the same in every report. */
  private final Random random = new Random(1);

  private final int[][] neighbours;
  private final double[] reach;
  private final double[] x;
  private final double[] y;

  private StressLayout(Graph graph, int[] nodes) {
    neighbours = new int[nodes.length][];
    reach = new double[nodes.length];
    for (int node = 0; node < nodes.length; node++) {
      neighbours[node] = new int[graph.degree(nodes[node])];
      for (int k = 0; k < neighbours[node].length; k++) {
        neighbours[node][k] = Arrays.binarySearch(nodes, graph.neighbour(nodes[node], k));
      }
      reach[node] = Math.sqrt(neighbours[node].length);
    }
    x = random.doubles(nodes.length).toArray();
    y = random.doubles(nodes.length).toArray();
  }

  /** The places of a component's nodes, which are given in rising order. */
  static List<Position> of(Graph graph, int[] nodes) {
    StressLayout layout = new StressLayout(graph, nodes);
    if (nodes.length > 1) {
      layout.relax();
    }
    return IntStream.range(0, nodes.length)
        .mapToObj(node -> new Position(layout.x[node], layout.y[node]))
        .toList();
  }

  private void relax() {
    int[] pivots = random.ints(0, x.length).distinct().limit(Math.min(PIVOTS, x.length)).toArray();
    double[][] distances = new double[pivots.length][];
    double farthest = 1;
    for (int k = 0; k < pivots.length; k++) {
      distances[k] = distancesFrom(pivots[k]);
      farthest = Math.max(farthest, Arrays.stream(distances[k]).max().orElseThrow());
    }
    // A pivot stands for its share of the nodes.
    double weight = Math.sqrt((double) x.length / pivots.length);
    double first = farthest * farthest;
    for (int pass = 0; pass < PASSES; pass++) {
      double step = first * StrictMath.pow(LAST_STEP / first, pass / (PASSES - 1.0));
      for (int node = 0; node < x.length; node++) {
        settle(node, pivots, distances, step, weight);
      }
    }
  }

  private void settle(int node, int[] pivots, double[][] distances, double step, double weight) {
    int start = random.nextInt(pivots.length);
    for (int turn = 0; turn < pivots.length; turn++) {
      int k = (start + turn) % pivots.length;
      move(node, pivots[k], distances[k][node], step * weight);
    }
    for (int other : neighbours[node]) {
      move(node, other, length(node, other), step);
      // Nodes with a neighbour in common fan out around it.
      int sibling = neighbours[other][random.nextInt(neighbours[other].length)];
      move(node, sibling, length(node, other) + length(other, sibling), step);
    }
  }

  /** Moves a node toward that distance from another; at most halfway, as the other moves too. */
  private void move(int node, int other, double distance, double step) {
    double dx = x[node] - x[other];
    double dy = y[node] - y[other];
    double now = Math.sqrt(dx * dx + dy * dy);
    if (now > 0) {
      double share = Math.min(1, step / (distance * distance)) * (distance - now) / (2 * now);
      x[node] += share * dx;
      y[node] += share * dy;
    }
  }

  /** An edge between hubs is long, which keeps them from covering each other. */
  private double length(int node, int other) {
    return Math.min(reach[node], reach[other]);
  }

  /** Bellman and Ford's algorithm with a queue, in which a node stands at most once. */
  private double[] distancesFrom(int source) {
    double[] distances = new double[x.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    distances[source] = 0;
    int[] ring = new int[x.length];
    boolean[] queued = new boolean[x.length];
    ring[0] = source;
    int head = 0;
    for (int waiting = 1; waiting > 0; waiting--) {
      int node = ring[head];
      queued[node] = false;
      for (int other : neighbours[node]) {
        double distance = distances[node] + length(node, other);
        if (distance < distances[other]) {
          distances[other] = distance;
          if (!queued[other]) {
            queued[other] = true;
            ring[(head + waiting++) % ring.length] = other;
          }
        }
      }
      head = (head + 1) % ring.length;
    }
    return distances;
  }
}
