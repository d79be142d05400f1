package gridlock.graph;

import static gridlock.internal.EdgeList.pair;

import com.carrotsearch.hppc.LongHashSet;
import gridlock.BadInputException;
import gridlock.internal.EdgeList;
import gridlock.internal.kernels.random.RandomSequence;
import java.util.Arrays;

/** The built-in graph families. StrictMath keeps a seed's graph the same on every machine. */
final class Generators {
  private Generators() {}

  static EdgeList lattice(int side) {
    EdgeList edges = new EdgeList();
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        edges.add(y * side + x, y * side + (x + 1) % side);
        edges.add(y * side + x, (y + 1) % side * side + x);
      }
    }
    return edges;
  }

  static EdgeList regular(int nodes, int degree, RandomSequence random) {
    int[] degrees = new int[nodes];
    // Matching stubs stalls when few pairs are free, so a dense graph is drawn as its complement.
    boolean dense = degree > nodes / 2;
    Arrays.fill(degrees, dense ? nodes - 1 - degree : degree);
    ConfigurationModel drawn = new ConfigurationModel(degrees, random);
    return dense ? drawn.complement() : drawn.edges();
  }

  static EdgeList scaleFree(int nodes, double gamma, int least, int most, RandomSequence random) {
    double[] cumulative = new double[most - least + 1];
    double sum = 0;
    for (int k = least; k <= most; k++) {
      sum += StrictMath.pow((double) k / least, -gamma);
      cumulative[k - least] = sum;
    }
    int[] degrees = new int[nodes];
    long stubs = 0;
    for (int node = 0; node < nodes; node++) {
      int found = Arrays.binarySearch(cumulative, random.nextDouble() * sum);
      degrees[node] = least + (found < 0 ? ~found : found);
      stubs += degrees[node];
    }
    if (stubs % 2 == 1) {
      int node = random.below(nodes);
      degrees[node] += degrees[node] < most ? 1 : -1;
    }
    if (!ConfigurationModel.isGraphical(degrees)) {
      throw new BadInputException(
          "--graph: no simple graph has the degrees that were drawn; lower kmax or raise gamma");
    }
    return new ConfigurationModel(degrees, random).edges();
  }

  /** G(n, p), skipping from edge to edge as Batagelj and Brandes do. */
  static EdgeList erdosRenyi(int nodes, double meanDegree, RandomSequence random) {
    EdgeList edges = new EdgeList();
    double logMiss = StrictMath.log1p(-meanDegree / (nodes - 1));
    long column = -1;
    int row = 1;
    while (row < nodes) {
      column += 1 + (long) Math.min(0x1p62, StrictMath.log1p(-random.nextDouble()) / logMiss);
      while (column >= row && row < nodes) {
        column -= row++;
      }
      if (row < nodes) {
        edges.add(row, (int) column);
      }
    }
    return edges;
  }

  /** Preferential attachment (Barabási and Albert 1999), from a clique of m + 1 nodes. */
  static EdgeList barabasiAlbert(int nodes, int links, RandomSequence random) {
    EdgeList edges = new EdgeList();
    for (int node = 1; node <= links; node++) {
      for (int other = 0; other < node; other++) {
        edges.add(node, other);
      }
    }
    int[] lastChosenBy = new int[nodes];
    for (int node = links + 1; node < nodes; node++) {
      // A node is an end of as many edges as its degree, so a uniform end is a preferential node.
      int ends = 2 * edges.size();
      for (int added = 0; added < links; ) {
        int other = edges.end(random.below(ends));
        if (lastChosenBy[other] != node) {
          lastChosenBy[other] = node;
          edges.add(node, other);
          added++;
        }
      }
    }
    return edges;
  }

  /**
   * The small world of Watts and Strogatz (1998). Lap by lap round the ring, each edge keeps its
   * first end and, with probability beta, moves the other to a node that is no neighbour yet.
   */
  static EdgeList wattsStrogatz(int nodes, int degree, double beta, RandomSequence random) {
    EdgeList edges = new EdgeList();
    LongHashSet present = new LongHashSet(nodes * (degree / 2));
    for (int reach = 1; reach <= degree / 2; reach++) {
      for (int node = 0; node < nodes; node++) {
        edges.add(node, (node + reach) % nodes);
        present.add(pair(node, (node + reach) % nodes));
      }
    }
    int[] degrees = new int[nodes];
    Arrays.fill(degrees, degree);
    for (int edge = 0; edge < edges.size(); edge++) {
      int node = edges.end(2 * edge);
      if (random.nextDouble() < beta && degrees[node] < nodes - 1) {
        int other = random.below(nodes);
        while (other == node || present.contains(pair(node, other))) {
          other = random.below(nodes);
        }
        int old = edges.end(2 * edge + 1);
        present.remove(pair(node, old));
        present.add(pair(node, other));
        degrees[old]--;
        degrees[other]++;
        edges.setEnd(2 * edge + 1, other);
      }
    }
    return edges;
  }
}
