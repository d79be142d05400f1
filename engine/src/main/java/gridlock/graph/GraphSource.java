package gridlock.graph;

import gridlock.BadInputException;
import gridlock.internal.EdgeList;
import gridlock.internal.Memory;
import gridlock.internal.Require;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.RandomSequence;
import java.util.function.Function;

/** Where an experiment's graphs come from: one fixed graph, or a random family. Immutable. */
public final class GraphSource {
  private interface Drawing {
    Graph draw(String name, long seed, int index);
  }

  private final String description;
  private final boolean random;
  private final Drawing drawing;

  private GraphSource(String description, boolean random, Drawing drawing) {
    this.description = description;
    this.random = random;
    this.drawing = drawing;
  }

  public static GraphSource of(Graph graph) {
    return new GraphSource(graph.toString(), false, (_, _, _) -> graph);
  }

  /**
   * A generator as the command line names it, such as {@code regular:n=1000,k=4}, or else a file.
   */
  public static GraphSource parse(String specification) {
    return GraphSpecification.parse(specification, file -> file);
  }

  /** As {@link #parse(String)}, with a say in how a file is read. */
  public static GraphSource parse(String specification, Function<GraphFile, GraphFile> options) {
    return GraphSpecification.parse(specification, options);
  }

  /** The periodic square lattice of side L. */
  public static GraphSource lattice(int side) {
    Require.atLeast("--graph lattice: L", side, 3);
    String name = "lattice:L=" + side;
    requireRoom(name, (double) side * side, 2.0 * side * side);
    Origin origin = Origin.numbered(name, side * side, side);
    return of(Simplifier.simplify(Generators.lattice(side), origin));
  }

  /** Random graphs in which every node has the same degree. */
  public static GraphSource regular(int nodes, int degree) {
    Require.atLeast("--graph regular: n", nodes, 2);
    Require.between("--graph regular: k", degree, 1, nodes - 1);
    requireEvenStubs(nodes, degree);
    String name = "regular:n=%s,k=%s".formatted(nodes, degree);
    return family(name, nodes, degree, random -> Generators.regular(nodes, degree, random));
  }

  /**
   * Configuration-model graphs with P(k) proportional to k^-gamma. Degrees are uncorrelated while
   * {@code maxDegree} is not far above the square root of the number of nodes.
   */
  public static GraphSource scaleFree(int nodes, double gamma, int minDegree, int maxDegree) {
    Require.atLeast("--graph scale-free: n", nodes, 2);
    Require.positive("--graph scale-free: gamma", gamma);
    Require.between("--graph scale-free: kmin", minDegree, 1, nodes - 1);
    Require.between("--graph scale-free: kmax", maxDegree, minDegree, nodes - 1);
    if (minDegree == maxDegree) {
      requireEvenStubs(nodes, minDegree);
    }
    double weight = 0;
    double stubs = 0;
    // Degrees past a million add too little to matter for an estimate of the size.
    for (int k = minDegree; k <= Math.min(maxDegree, minDegree + 1e6); k++) {
      double share = Math.pow((double) k / minDegree, -gamma);
      weight += share;
      stubs += k * share;
    }
    return family(
        "scale-free:n=%s,gamma=%s,kmin=%s,kmax=%s"
            .formatted(nodes, exact(gamma), minDegree, maxDegree),
        nodes,
        stubs / weight,
        random -> Generators.scaleFree(nodes, gamma, minDegree, maxDegree, random));
  }

  /** Graphs in which each pair of nodes is joined independently. */
  public static GraphSource erdosRenyi(int nodes, double meanDegree) {
    Require.atLeast("--graph erdos-renyi: n", nodes, 2);
    if (Require.positive("--graph erdos-renyi: z", meanDegree) > nodes - 1) {
      throw new BadInputException("--graph erdos-renyi: z must be at most n - 1 = " + (nodes - 1));
    }
    String name = "erdos-renyi:n=%s,z=%s".formatted(nodes, exact(meanDegree));
    return family(
        name, nodes, meanDegree, random -> Generators.erdosRenyi(nodes, meanDegree, random));
  }

  /**
   * Graphs grown by preferential attachment: from a clique of {@code links + 1} nodes, each new
   * node joins {@code links} (m) others, chosen in proportion to their degrees.
   */
  public static GraphSource barabasiAlbert(int nodes, int links) {
    Require.atLeast("--graph barabasi-albert: n", nodes, 2);
    Require.between("--graph barabasi-albert: m", links, 1, nodes - 1);
    String name = "barabasi-albert:n=%s,m=%s".formatted(nodes, links);
    return family(
        name, nodes, 2.0 * links, random -> Generators.barabasiAlbert(nodes, links, random));
  }

  /**
   * Small worlds: a ring in which each node joins its {@code degree} (k) nearest, with each edge
   * rewired with probability {@code beta}.
   */
  public static GraphSource wattsStrogatz(int nodes, int degree, double beta) {
    Require.atLeast("--graph watts-strogatz: n", nodes, 3);
    if (Require.between("--graph watts-strogatz: k", degree, 2, nodes - 1) % 2 == 1) {
      throw new BadInputException("--graph watts-strogatz: k must be even, not " + degree);
    }
    Require.probability("--graph watts-strogatz: beta", beta);
    String name = "watts-strogatz:n=%s,k=%s,beta=%s".formatted(nodes, degree, exact(beta));
    return family(
        name, nodes, degree, random -> Generators.wattsStrogatz(nodes, degree, beta, random));
  }

  /** The same graphs, each cut down to its largest component. */
  public GraphSource largestComponent() {
    Drawing cut = (name, seed, index) -> drawing.draw(name, seed, index).largestComponent();
    return random ? new GraphSource(description, true, cut) : of(draw(0, 0).largestComponent());
  }

  /** The same family, drawn from this seed whatever the experiment's is. */
  public GraphSource withSeed(long seed) {
    Drawing seeded = (name, _, index) -> drawing.draw(name, seed, index);
    return needsSeed() ? new GraphSource(description + ",seed=" + seed, true, seeded) : this;
  }

  /** Whether draws differ from one another. */
  public boolean isRandom() {
    return random;
  }

  /** Whether the experiment's seed decides the draws, which a family's own seed overrides. */
  public boolean needsSeed() {
    return random && !description.contains(",seed=");
  }

  /** Draw number {@code index} for that seed. An experiment's first graph is number 0. */
  public Graph draw(long seed, int index) {
    return drawing.draw(description, seed, index);
  }

  @Override
  public String toString() {
    return description;
  }

  private static GraphSource family(
      String name, int nodes, double meanDegree, Function<RandomSequence, EdgeList> generator) {
    requireRoom(name, nodes, nodes * meanDegree / 2);
    return new GraphSource(
        name,
        true,
        (fullName, seed, index) ->
            Simplifier.simplify(
                generator.apply(new RandomSequence(new RandomKey(seed, 0), RandomKey.GRAPH, index)),
                Origin.numbered(fullName, nodes, 0)));
  }

  /** With all its digits, so that a graph's name gives the same graph again. */
  private static String exact(double parameter) {
    return Require.show(parameter, 17);
  }

  private static void requireRoom(String name, double nodes, double edges) {
    Memory.require("--graph " + name, 32 * nodes + 64 * edges);
    if (Math.max(nodes, edges) > EdgeList.MAX_EDGES) {
      throw new BadInputException(
          "--graph " + name + " is past the limit of " + EdgeList.MAX_EDGES + " nodes or edges");
    }
  }

  private static void requireEvenStubs(int nodes, int degree) {
    if (nodes % 2 == 1 && degree % 2 == 1) {
      throw new BadInputException(
          "--graph: no graph has %s nodes of degree %s; their product must be even"
              .formatted(nodes, degree));
    }
  }
}
