package gridlock.graph;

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
}
