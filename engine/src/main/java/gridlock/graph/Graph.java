package gridlock.graph;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, simple, undirected graph with no isolated node. Nodes count from 0, and each node's
 * neighbours are in ascending order.
 */
public final class Graph {
  private final int[] first;
  private final int[] neighbours;
  private final double @Nullable [] weights;
  private final IntFunction<String> names;
  private final int latticeSide;
  private final int[] component;
  private final int components;

  Graph(
      int[] first,
      int[] neighbours,
      double @Nullable [] weights,
      IntFunction<String> names,
      int latticeSide) {
    this.first = first;
    this.neighbours = neighbours;
    this.weights = weights;
    this.names = names;
    this.latticeSide = latticeSide;
    this.component = new int[first.length - 1];
    this.components = labelComponents();
  }

  /** The graph whose edges join {@code ends[0]} to {@code ends[1]}, the next two, and so on. */
  public static Graph of(int... ends) {
    int nodes = Arrays.stream(ends).max().orElse(-1) + 1;
    int[] first = new int[nodes + 1];
    long[] arcs = new long[ends.length];
    for (int e = 0; e < ends.length; e++) {
      arcs[e] = (long) ends[e] << 32 | ends[e ^ 1];
      first[ends[e] + 1]++;
    }
    Arrays.sort(arcs);
    Arrays.parallelPrefix(first, Integer::sum);
    int[] neighbours = Arrays.stream(arcs).mapToInt(arc -> (int) arc).toArray();
    return new Graph(first, neighbours, null, Integer::toString, 0);
  }

  public int nodes() {
    return component.length;
  }

  public int edges() {
    return neighbours.length / 2;
  }

  public int degree(int node) {
    return first[node + 1] - first[node];
  }

  public int maxDegree() {
    int most = 0;
    for (int node = 0; node < nodes(); node++) {
      most = Math.max(most, degree(node));
    }
    return most;
  }

  /** The node's neighbour number {@code k}, from 0 to its degree less one. */
  public int neighbour(int node, int k) {
    return neighbours[first[node] + k];
  }

  /** The weight of the edge to {@link #neighbour}; 1 in an unweighted graph. */
  public double weight(int node, int k) {
    return weights == null ? 1 : weights[first[node] + k];
  }

  public boolean weighted() {
    return weights != null;
  }

  /** The node's id in its file, or its number in a generated graph. */
  public String name(int node) {
    return names.apply(node);
  }

  public int components() {
    return components;
  }

  /** The node's connected component; they count from 0 in the order of their first nodes. */
  public int component(int node) {
    return component[node];
  }

  /** L for the periodic square lattice, in which node {@code y * L + x} stands at (x, y). */
  public OptionalInt latticeSide() {
    return latticeSide == 0 ? OptionalInt.empty() : OptionalInt.of(latticeSide);
  }

  private int labelComponents() {
    Arrays.fill(component, -1);
    int[] pending = new int[component.length];
    int count = 0;
    for (int root = 0; root < component.length; root++) {
      if (component[root] >= 0) {
        continue;
      }
      component[root] = count;
      pending[0] = root;
      for (int size = 1; size > 0; ) {
        int node = pending[--size];
        for (int arc = first[node]; arc < first[node + 1]; arc++) {
          if (component[neighbours[arc]] < 0) {
            component[neighbours[arc]] = count;
            pending[size++] = neighbours[arc];
          }
        }
      }
      count++;
    }
    return count;
  }
}
