package gridlock.graph;

import gridlock.internal.EdgeList;
import gridlock.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * An immutable, simple, undirected graph with no isolated node. Nodes count from 0, and each node's
 * neighbours are in ascending order.
 */
public final class Graph {
  private final int[] first;
  private final int[] neighbours;
  private final double[] weights;

  /** Each node's number in its origin. */
  private final int[] originals;

  private final Origin origin;
  private final Cleanup cleanup;
  private final int[] component;
  private final int components;

  Graph(
      int[] first,
      int[] neighbours,
      double[] weights,
      int[] originals,
      Origin origin,
      Cleanup cleanup) {
    this.first = first;
    this.neighbours = neighbours;
    this.weights = weights;
    this.originals = originals;
    this.origin = origin;
    this.cleanup = cleanup;
    this.component = new int[first.length - 1];
    this.components = labelComponents();
  }

  /** The graph whose edges join {@code ends[0]} to {@code ends[1]}, the next two, and so on. */
  public static Graph of(int... ends) {
    if (ends.length % 2 != 0) {
      throw new IllegalArgumentException("each edge needs two ends");
    }
    EdgeList edges = new EdgeList();
    for (int end = 0; end < ends.length; end += 2) {
      edges.add(
          Require.between("a node", ends[end], 0, EdgeList.MAX_EDGES),
          Require.between("a node", ends[end + 1], 0, EdgeList.MAX_EDGES));
    }
    int nodes = Arrays.stream(ends).max().orElse(-1) + 1;
    return Simplifier.simplify(edges, Origin.numbered("the given graph", nodes, 0));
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
    return IntStream.range(0, nodes()).map(this::degree).max().orElse(0);
  }

  /**
   * The node's neighbour number {@code k}, from 0 to its degree less one.
   *
   * @throws IndexOutOfBoundsException for any other k
   */
  public int neighbour(int node, int k) {
    return neighbours[arc(node, k)];
  }

  /** The weight of the edge to {@link #neighbour}; 1 in an unweighted graph. */
  public double weight(int node, int k) {
    int arc = arc(node, k);
    return weighted() ? weights[arc] : 1;
  }

  public boolean weighted() {
    return weights.length > 0;
  }

  /** The node's id in its file, or its number in a generated graph. */
  public String name(int node) {
    return origin.names().apply(originals[node]);
  }

  /** The label that the node's file gives it, or else its {@link #name}. Labels may repeat. */
  public String label(int node) {
    return origin.labels().getOrDefault(originals[node], name(node));
  }

  /** Whether any node's label differs from its name. */
  public boolean hasLabels() {
    return !origin.labels().isEmpty()
        && IntStream.range(0, nodes()).anyMatch(node -> !label(node).equals(name(node)));
  }

  /** The node's coordinates in its file or lattice. A file may give them for some nodes only. */
  public Optional<Position> position(int node) {
    return origin.positions().apply(originals[node]);
  }

  /** Whether the file or generator has a node of this name, even one that was left out. */
  public boolean sourceHas(String name) {
    return origin.has().test(name);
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
    return origin.latticeSide() == 0 ? OptionalInt.empty() : OptionalInt.of(origin.latticeSide());
  }

  public Cleanup cleanup() {
    return cleanup;
  }

  /** The format and the columns, for a graph that comes from a file. */
  public Optional<Reading> reading() {
    return origin.reading();
  }

  /** Phrases on how the source was read and cleaned, and on its components. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    reading().ifPresent(reading -> remarks.add(reading.toString()));
    remarks.addAll(origin.notes());
    remarks.addAll(cleanup.phrases());
    if (components > 1) {
      remarks.add(components + " components (see --largest-component)");
    }
    return remarks;
  }

  /** The component with the most nodes; the first, in a tie. */
  public Graph largestComponent() {
    if (components == 1) {
      return this;
    }
    int[] sizes = new int[components];
    int[] renumbered = new int[nodes()];
    Arrays.setAll(renumbered, node -> sizes[component[node]]++);
    int largest = 0;
    for (int c = 0; c < components; c++) {
      largest = sizes[c] > sizes[largest] ? c : largest;
    }
    int[] keptFirst = new int[sizes[largest] + 1];
    int[] kept = new int[sizes[largest]];
    int[] keptNeighbours = new int[neighbours.length];
    double[] keptWeights = new double[weights.length];
    int arcs = 0;
    for (int node = 0; node < nodes(); node++) {
      if (component[node] == largest) {
        for (int k = 0; k < degree(node); k++, arcs++) {
          keptNeighbours[arcs] = renumbered[neighbour(node, k)];
          if (weighted()) {
            keptWeights[arcs] = weight(node, k);
          }
        }
        kept[renumbered[node]] = originals[node];
        keptFirst[renumbered[node] + 1] = arcs;
      }
    }
    return new Graph(
        keptFirst,
        Arrays.copyOf(keptNeighbours, arcs),
        Arrays.copyOf(keptWeights, weighted() ? arcs : 0),
        kept,
        origin,
        cleanup.withOtherComponents(nodes() - kept.length));
  }

  /** The file or generator that the graph came from. */
  @Override
  public String toString() {
    return origin.source();
  }

  private int arc(int node, int k) {
    return first[node] + Objects.checkIndex(k, degree(node));
  }

  private int labelComponents() {
    Arrays.fill(component, -1);
    int[] pending = new int[component.length];
    int count = 0;
    int reached = 0;
    for (int root = 0; root < component.length; root++) {
      if (component[root] >= 0) {
        continue;
      }
      component[root] = count;
      pending[reached++] = root;
      // Breadth first, which reaches the last node long before it has seen every edge.
      for (int next = reached - 1; next < reached && reached < pending.length; next++) {
        int node = pending[next];
        for (int arc = first[node]; arc < first[node + 1]; arc++) {
          if (component[neighbours[arc]] < 0) {
            component[neighbours[arc]] = count;
            pending[reached++] = neighbours[arc];
          }
        }
      }
      count++;
    }
    return count;
  }
}
