package gridlock.theory;

import gridlock.BadInputException;
import gridlock.experiment.RunResult;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.kernels.Rates;
import gridlock.internal.work.Compiled;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The paper's single-graph equations for q and chi, in the limit of a large threshold. Each
 * solution starts from the one before, which follows a branch through a list of p. Not thread-safe.
 */
public final class Iterative {
  /** The most passes over the nodes, unless another limit is given. */
  public static final int DEFAULT_ITERATIONS = 100_000;

  /**
   * Changes are passed on only above a size that falls to this, so that slow fronts move cheaply.
   */
  private static final double SETTLED = 1e-12;

  /** Enough to place a transition to four digits. */
  private static final double ROUGH = 1e-6;

  private static final double COARSEST = 1e-3;

  /** Keeps rounding from tipping a marginal node over. */
  private static final double MARGIN = 1e-10;

  /** What a node's queue does. */
  public enum Phase {
    /** It stays short. */
    FREE,
    /** It hovers at the threshold, held there by rejection. */
    FICKLE,
    /** It grows. */
    CONGESTED;

    /** The phase of a node in this solver's prediction. */
    public static Phase of(RunResult.Queues node) {
      return node.growth().mean() > 0 ? CONGESTED : node.full() > 0 ? FICKLE : FREE;
    }
  }

  private final Graph graph;
  private final int maxIterations;

  /** The share of each node's capacity in use, which with one server is 1 - q. */
  private final double[] busy;

  private final double[] chi;

  private Iterative(Graph graph, int maxIterations, double start) {
    this.graph = graph;
    this.maxIterations = Require.atLeast("--max-iterations", maxIterations, 1);
    busy = new double[graph.nodes()];
    Arrays.fill(busy, start);
    chi = busy.clone();
  }

  /** Starts from empty queues, and so finds the least congested solution. */
  public static Iterative fromFree(Graph graph, int maxIterations) {
    return new Iterative(graph, maxIterations, 0);
  }

  /** Starts from full queues, and so finds the most congested solution. */
  public static Iterative fromJammed(Graph graph, int maxIterations) {
    return new Iterative(graph, maxIterations, 1);
  }

  /**
   * The fixed point for this model.
   *
   * @throws NotConvergedException if the passes run out
   */
  public Prediction solve(Model model) {
    if (model.isConserved()) {
      throw new BadInputException(
          "the iterative equations are for the open model; leave out --density");
    }
    Equations equations = new Equations(model.on(graph));
    return equations.prediction(settle(equations, SETTLED));
  }

  /**
   * Moves to the fixed point, and gives each node's growth over its rate; negative if it has none.
   */
  double[] margins(Network network) {
    Equations equations = new Equations(network);
    settle(equations, ROUGH);
    return IntStream.range(0, graph.nodes())
        .mapToDouble(node -> equations.growth(node) / network.rate(node))
        .toArray();
  }

  /** A solver that goes on from the same state. */
  Iterative copy() {
    Iterative copy = new Iterative(graph, maxIterations, 0);
    System.arraycopy(busy, 0, copy.busy, 0, busy.length);
    System.arraycopy(chi, 0, copy.chi, 0, chi.length);
    return copy;
  }

  /** Returns the passes that it took. */
  private int settle(Equations equations, double settled) {
    boolean[] stale = new boolean[graph.nodes()];
    Arrays.fill(stale, true);
    double change = 0;
    double least = COARSEST;
    for (int pass = 1; pass <= maxIterations; pass++) {
      double largest = equations.pass(stale, least);
      if (largest > 0) {
        change = largest;
      } else if (least > settled) {
        least = Math.max(settled, least / 8);
        Arrays.fill(stale, true);
      } else {
        return pass;
      }
    }
    String p = Require.show(equations.network.meanP(), 8);
    throw new NotConvergedException(
        "the iterative equations did not converge at p = %s: after %s passes a node still moves by %s; raise --max-iterations"
            .formatted(p, maxIterations, Require.show(change, 2)));
  }

  private final class Equations {
    private final Network network;
    private final Rates rates;

    /** What a node offers along an arc is this times the receiver's strength and its W back. */
    private final double[] offer;

    private final double[] acceptance;

    /** The last node's surviving arrivals before rejection, and the rate at which it can send. */
    private double offered;

    private double capacity;

    Equations(Network network) {
      this.network = network;
      rates = Compiled.rates(network);
      offer = new double[graph.nodes()];
      acceptance = new double[graph.nodes()];
      IntStream.range(0, offer.length).forEach(this::publish);
    }

    /** Gauss–Seidel over the nodes whose neighbours have moved. Returns the largest change. */
    double pass(boolean[] stale, double least) {
      double largest = 0;
      for (int node = 0; node < stale.length; node++) {
        if (stale[node]) {
          stale[node] = false;
          double change = update(node, least);
          largest = Math.max(largest, change);
          for (int arc = rates.first()[node]; change > 0 && arc < rates.first()[node + 1]; arc++) {
            stale[rates.neighbour()[arc]] = true;
          }
        }
      }
      return largest;
    }

    Prediction prediction(int passes) {
      PredictionBuilder builder = new PredictionBuilder(network);
      int fickle = 0;
      for (int node = 0; node < offer.length; node++) {
        double growth = growth(node);
        RunResult.Queues queues;
        if (busy[node] < 1 - MARGIN) {
          int servers = rates.servers();
          QueueLaw law = QueueLaw.plain(busy[node] * servers, network.threshold(node), servers);
          queues = PredictionBuilder.queues(law.mean(), law.variance(), law.empty(), 0, 0);
        } else {
          queues = PredictionBuilder.neverEmpty(chi[node], growth > MARGIN * capacity ? growth : 0);
        }
        builder.set(node, queues);
        builder.hops += busy[node] * capacity;
        fickle += Phase.of(queues) == Phase.FICKLE ? 1 : 0;
      }
      builder.figures.put("fickle", (double) fickle / offer.length);
      builder.figures.put("iterations", (double) passes);
      return builder.build("iterative");
    }

    /** How fast the node's queue would grow if it were full. Calls {@link #look}. */
    double growth(int node) {
      look(node);
      return network.p(node) + offered * (1 - network.eta(node)) - capacity;
    }

    /** Returns the change, and makes none that is too small to pass on. */
    private double update(int node, double least) {
      look(node);
      double demand = network.p(node) + offered;
      double excess = demand - capacity;
      boolean free = excess <= MARGIN * capacity;
      double nextBusy = demand == 0 ? 0 : Math.min(1, demand / capacity);
      // Written so that eta = 0, which sheds nothing, needs no division.
      double shed = network.eta(node) * offered;
      double nextChi = free ? 0 : excess >= shed ? 1 : excess / shed;
      double change =
          Math.max(
              Math.abs(nextBusy - busy[node]) / Math.max(nextBusy, 1e-3),
              Math.abs(nextChi - chi[node]));
      if (change <= least) {
        return 0;
      }
      busy[node] = nextBusy;
      chi[node] = nextChi;
      publish(node);
      return change;
    }

    private void look(int node) {
      double offers = 0;
      double accepted = 0;
      for (int arc = rates.first()[node]; arc < rates.first()[node + 1]; arc++) {
        offers += rates.routing()[arc] * offer[rates.neighbour()[arc]];
        accepted += rates.routing()[arc] * acceptance[rates.neighbour()[arc]];
      }
      offered = (1 - network.mu(node)) * network.strength(node) * offers;
      capacity = network.rate(node) * rates.servers() * accepted;
    }

    private void publish(int node) {
      offer[node] = busy[node] * network.rate(node) * rates.servers() / network.strength(node);
      acceptance[node] = 1 - network.eta(node) * chi[node];
    }
  }
}
