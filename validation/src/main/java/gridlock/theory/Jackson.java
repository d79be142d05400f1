package gridlock.theory;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;

/** Jackson's exact solution of the open network with no rejection. */
final class Jackson {
  private static final int MAX_ITERATIONS = 100_000;
  private static final double TOLERANCE = 1e-13;
  private static final int MAX_NAMED = 5;

  private final Network network;
  private final Graph graph;

  /** lambda: the rate at which each node sends. */
  private final double[] traffic;

  /** With rejection, this is the traffic for as long as no node is full. */
  Jackson(Network network) {
    this.network = network;
    graph = network.graph();
    OptionalInt trapped = trapped(network);
    if (trapped.isPresent()) {
      throw new BadInputException(
          "--mu is 0 all over the component of node %s, so there is no stationary state"
              .formatted(graph.label(trapped.getAsInt())));
    }
    traffic = solveTraffic();
  }

  static Jackson of(Network network) {
    if (!applies(network)) {
      throw new BadInputException(
          network.model().isConserved()
              ? "Jackson's solution is for the open model; leave out --density"
              : "Jackson's solution is exact only for --eta 0; try theory iterative");
    }
    return new Jackson(network);
  }

  static boolean applies(Network network) {
    return !network.model().isConserved()
        && IntStream.range(0, network.graph().nodes()).allMatch(node -> network.eta(node) == 0);
  }

  /** A node whose particles can never be absorbed. */
  static OptionalInt trapped(Network network) {
    Graph graph = network.graph();
    boolean[] absorbs = new boolean[graph.components()];
    IntStream.range(0, graph.nodes())
        .forEach(node -> absorbs[graph.component(node)] |= network.mu(node) > 0);
    return IntStream.range(0, graph.nodes())
        .filter(node -> network.p(node) > 0 && !absorbs[graph.component(node)])
        .findFirst();
  }

  /** The highest share of a node's capacity that is used; from 1 up, the solution fails. */
  double peak() {
    return nodes().mapToDouble(this::utilisation).max().orElseThrow();
  }

  boolean isStationary() {
    return peak() < 1 - 1e-10;
  }

  /** The nodes at the {@link #peak}. */
  List<Integer> busiest() {
    double peak = peak();
    IntPredicate atPeak = node -> peak > 0 && utilisation(node) > peak * (1 - 1e-9);
    return nodes().filter(atPeak).boxed().toList();
  }

  Prediction solve() {
    double critical = network.meanP() / peak();
    List<Integer> first = busiest();
    if (!isStationary()) {
      String named =
          first.stream().limit(MAX_NAMED).map(graph::label).collect(Collectors.joining(", "));
      String more = first.size() > MAX_NAMED ? " and " + (first.size() - MAX_NAMED) + " more" : "";
      throw new BadInputException(
          "--p %s is not below the critical p of %s, where Jackson's solution ends (saturating first: %s%s); try theory iterative"
              .formatted(Require.show(network.meanP()), Require.show(critical, 8), named, more));
    }
    PredictionBuilder builder = new PredictionBuilder(network);
    for (int node = 0; node < graph.nodes(); node++) {
      double load = traffic[node] / network.rate(node);
      QueueLaw law = QueueLaw.plain(load, network.threshold(node), network.model().servers());
      builder.set(node, law.queues());
      law.addTo(builder.bins, 1);
      builder.hops += traffic[node];
    }
    builder.figures.put("critical_p", critical);
    builder.firstToSaturate.addAll(first);
    return builder.build("jackson");
  }

  private double utilisation(int node) {
    return traffic[node] / (network.rate(node) * network.model().servers());
  }

  /**
   * Solves lambda = p + S W' lambda, with S = 1 - mu. In x = (lambda - p) / sqrt(S strength) the
   * matrix is symmetric, so conjugate gradients converge even where absorption is rare.
   */
  private double[] solveTraffic() {
    double[] scale = new double[graph.nodes()];
    Arrays.setAll(scale, node -> Math.sqrt((1 - network.mu(node)) * network.strength(node)));
    RealLinearOperator matrix =
        new RealLinearOperator() {
          @Override
          public int getRowDimension() {
            return graph.nodes();
          }

          @Override
          public int getColumnDimension() {
            return graph.nodes();
          }

          @Override
          public RealVector operate(RealVector x) {
            return x.subtract(arrivals(node -> x.getEntry(node) * scale[node], scale));
          }
        };
    RealVector created = arrivals(network::p, scale);
    try {
      RealVector x = new ConjugateGradient(MAX_ITERATIONS, TOLERANCE, false).solve(matrix, created);
      return nodes()
          .mapToDouble(node -> network.p(node) + Math.max(0, x.getEntry(node)) * scale[node])
          .toArray();
    } catch (MathRuntimeException e) {
      throw new NotConvergedException(
          "the traffic equations did not converge in " + MAX_ITERATIONS + " iterations");
    }
  }

  /** What survives at each node when the nodes send at those rates, in the units of x. */
  private RealVector arrivals(IntToDoubleFunction sending, double[] scale) {
    double[] toAStrength =
        nodes().mapToDouble(node -> sending.applyAsDouble(node) / network.strength(node)).toArray();
    double[] arrivals = new double[graph.nodes()];
    for (int node = 0; node < arrivals.length; node++) {
      for (int k = 0; k < graph.degree(node); k++) {
        arrivals[node] +=
            scale[node] * network.routing(node, k) * toAStrength[graph.neighbour(node, k)];
      }
    }
    return new ArrayRealVector(arrivals, false);
  }

  private IntStream nodes() {
    return IntStream.range(0, graph.nodes());
  }
}
