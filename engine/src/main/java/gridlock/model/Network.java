package gridlock.model;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import java.util.Arrays;

/** A model laid on a graph: every rate of the process. Simulation and theory both start here. */
public final class Network {
  private final Graph graph;
  private final Model model;
  private final double[] creation;
  private final double[] absorption;
  private final double[] rate;
  private final double[] rejection;
  private final double[] threshold;
  private final double[] appeal;
  private final double[] neighbourAppeal;
  private final long[] particles;

  Network(Graph graph, Model model) {
    this.graph = graph;
    this.model = model;
    NodeParameters given = model.nodeParameters();
    creation = given.on(graph, NodeParameter.P, model.p());
    absorption = given.on(graph, NodeParameter.MU, model.mu());
    rate = given.on(graph, NodeParameter.RATE, model.rate());
    rejection = given.on(graph, NodeParameter.ETA, model.eta());
    threshold = given.on(graph, NodeParameter.THRESHOLD, model.threshold());
    appeal = new double[graph.nodes()];
    // StrictMath, because the tables made from these must be equal on every machine.
    Arrays.setAll(appeal, node -> StrictMath.pow(graph.degree(node), model.bias()));
    neighbourAppeal = new double[graph.nodes()];
    for (int node = 0; node < graph.nodes(); node++) {
      for (int k = 0; k < graph.degree(node); k++) {
        neighbourAppeal[node] += graph.weight(node, k) * appeal[graph.neighbour(node, k)];
      }
      double strength = appeal[node] * neighbourAppeal[node];
      if (!(strength >= Double.MIN_NORMAL && Double.isFinite(strength))) {
        throw new BadInputException(
            "--bias %s and the edge weights put the routing at node %s out of numeric range"
                .formatted(Require.show(model.bias()), graph.name(node)));
      }
      if (model.isConserved() && (creation[node] > 0 || absorption[node] > 0)) {
        throw new BadInputException(
            "--density conserves the particles, but --node-params gives p or mu to node "
                + graph.name(node));
      }
    }
    particles = new long[graph.components()];
    model.density().ifPresent(this::apportion);
  }

  private Network(Network other, Model model, double[] creation) {
    this.model = model;
    this.creation = creation;
    graph = other.graph;
    absorption = other.absorption;
    rate = other.rate;
    rejection = other.rejection;
    threshold = other.threshold;
    appeal = other.appeal;
    neighbourAppeal = other.neighbourAppeal;
    particles = other.particles;
  }

  /**
   * This network with its creation rates scaled to that mean. Where the model gives no node a p of
   * its own, each gets the mean.
   */
  public Network atMeanP(double mean) {
    double[] scaled = new double[creation.length];
    if (!model.nodeParameters().gives(NodeParameter.P)) {
      Arrays.fill(scaled, mean);
      return new Network(this, model.withP(mean), scaled);
    }
    double factor = Require.notNegative("--p", mean) / meanP();
    if (!Double.isFinite(factor)) {
      throw new BadInputException(
          "--node-params gives every node a p of 0, which cannot be scaled");
    }
    Arrays.setAll(scaled, node -> creation[node] * factor);
    return new Network(this, model, scaled);
  }

  public Graph graph() {
    return graph;
  }

  public Model model() {
    return model;
  }

  public double p(int node) {
    return creation[node];
  }

  /** The mean creation rate, which scales rho. */
  public double meanP() {
    return Arrays.stream(creation).sum() / creation.length;
  }

  public double mu(int node) {
    return absorption[node];
  }

  public double rate(int node) {
    return rate[node];
  }

  public double eta(int node) {
    return rejection[node];
  }

  public int threshold(int node) {
    return (int) threshold[node];
  }

  /** W: the probability that the node sends to its neighbour number {@code k}. */
  public double routing(int node, int k) {
    return graph.weight(node, k) * appeal[graph.neighbour(node, k)] / neighbourAppeal[node];
  }

  /** The sum of w (k k')^alpha over the node's edges: its degree, without bias or weights. */
  public double strength(int node) {
    return appeal[node] * neighbourAppeal[node];
  }

  /** The particles in a component of a conserved model; 0 in an open one, which starts empty. */
  public long particles(int component) {
    return particles[component];
  }

  /** The longest queue that the node can start with: its threshold if it rejects for certain. */
  public int capacity(int node) {
    return rejection[node] == 1 ? threshold(node) : Integer.MAX_VALUE;
  }

  /** Shares by size, so that every replica samples the same canonical ensemble. */
  private void apportion(double density) {
    long[] sizes = new long[particles.length];
    long[] room = new long[particles.length];
    for (int node = 0; node < graph.nodes(); node++) {
      sizes[graph.component(node)]++;
      room[graph.component(node)] += capacity(node);
    }
    long nodesBefore = 0;
    for (int c = 0; c < particles.length; c++) {
      long before = Math.round(density * (double) nodesBefore);
      nodesBefore += sizes[c];
      particles[c] = Math.round(density * (double) nodesBefore) - before;
      if (particles[c] > room[c] || density > Integer.MAX_VALUE) {
        throw new BadInputException(
            "--density %s is above the hard capacity of %s particles per node"
                .formatted(Require.show(density), Require.show((double) room[c] / sizes[c])));
      }
    }
    if (Arrays.stream(particles).sum() == 0) {
      throw new BadInputException(
          "--density %s gives no particle on %d nodes"
              .formatted(Require.show(density), graph.nodes()));
    }
  }
}
