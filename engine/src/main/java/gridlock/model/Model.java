package gridlock.model;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The congestion model of De Martino, Dall'Asta, Bianconi and Marsili (arXiv:0906.3945): random
 * walkers queue on nodes, and full nodes may reject them. Immutable.
 *
 * <p>Unless changed, nothing is rejected, the threshold is 10, and each node has one server of rate
 * 1 that picks neighbours by edge weight alone.
 */
public final class Model {
  /** The most servers a node can have. */
  public static final int MAX_SERVERS = 1024;

  private double creation;
  private double absorption;
  private double rejection;
  private int threshold = 10;
  private double rate = 1;
  private int servers = 1;
  private double bias;
  private OptionalDouble density = OptionalDouble.empty();
  private NodeParameters nodeParameters = NodeParameters.NONE;

  private Model() {}

  /** Particles are created at rate p on each node, and absorbed with probability mu on arrival. */
  public static Model open(double p, double mu) {
    return new Model().withP(p).withMu(mu);
  }

  /** A fixed number of particles, {@code density} per node. */
  public static Model conserved(double density) {
    return new Model().withDensity(density);
  }

  /** The conserved model in which no queue can pass {@code capacity}. */
  public static Model road(double density, int servers, int capacity) {
    return conserved(density).withEta(1).withServers(servers).withThreshold(capacity);
  }

  public Model withP(double p) {
    if (isConserved()) {
      throw new BadInputException("--p does not go with --density, which conserves the particles");
    }
    return changed(copy -> copy.creation = NodeParameter.P.check("--p", p));
  }

  public Model withMu(double mu) {
    if (isConserved()) {
      throw new BadInputException("--mu does not go with --density, which conserves the particles");
    }
    return changed(copy -> copy.absorption = NodeParameter.MU.check("--mu", mu));
  }

  public Model withDensity(double particlesPerNode) {
    if (creation > 0 || absorption > 0) {
      throw new BadInputException("--density conserves the particles; leave out --p and --mu");
    }
    return changed(
        copy -> copy.density = OptionalDouble.of(Require.positive("--density", particlesPerNode)));
  }

  /** A full node rejects an arriving particle with probability eta. */
  public Model withEta(double eta) {
    return changed(copy -> copy.rejection = NodeParameter.ETA.check("--eta", eta));
  }

  /** A node is full from this queue length, n*, up. */
  public Model withThreshold(int queue) {
    return changed(copy -> copy.threshold = Require.atLeast("--threshold", queue, 1));
  }

  /** Each busy server sends at rate r. */
  public Model withRate(double r) {
    return changed(copy -> copy.rate = NodeParameter.RATE.check("--rate", r));
  }

  /** Up to this many particles of a queue, the paper's n_1, are served at once. */
  public Model withServers(int count) {
    return changed(copy -> copy.servers = Require.between("--servers", count, 1, MAX_SERVERS));
  }

  /** A neighbour is picked in proportion to the edge's weight times its degree to the alpha. */
  public Model withBias(double alpha) {
    return changed(copy -> copy.bias = Require.finite("--bias", alpha));
  }

  public Model withNodeParameters(NodeParameters parameters) {
    return changed(copy -> copy.nodeParameters = parameters);
  }

  public double p() {
    return creation;
  }

  public double mu() {
    return absorption;
  }

  public double eta() {
    return rejection;
  }

  public int threshold() {
    return threshold;
  }

  public double rate() {
    return rate;
  }

  public int servers() {
    return servers;
  }

  public double bias() {
    return bias;
  }

  /** Particles per node; empty in the open model. */
  public OptionalDouble density() {
    return density;
  }

  public boolean isConserved() {
    return density.isPresent();
  }

  public NodeParameters nodeParameters() {
    return nodeParameters;
  }

  /** The rates of this model at each node and edge of the graph. */
  public Network on(Graph graph) {
    return new Network(graph, this);
  }

  /** Models are equal if all their parameters are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model model && parameters().equals(model.parameters());
  }

  @Override
  public int hashCode() {
    return parameters().hashCode();
  }

  @Override
  public String toString() {
    return (isConserved()
            ? "density " + density.getAsDouble()
            : "p " + creation + ", mu " + absorption)
        + ", eta %s, threshold %s, rate %s, servers %s, bias %s"
            .formatted(rejection, threshold, rate, servers, bias)
        + (nodeParameters.isEmpty() ? "" : ", and some by node");
  }

  private List<Object> parameters() {
    return List.of(
        creation, absorption, rejection, threshold, rate, servers, bias, density, nodeParameters);
  }

  private Model changed(Consumer<Model> change) {
    Model copy = new Model();
    copy.creation = creation;
    copy.absorption = absorption;
    copy.rejection = rejection;
    copy.threshold = threshold;
    copy.rate = rate;
    copy.servers = servers;
    copy.bias = bias;
    copy.density = density;
    copy.nodeParameters = nodeParameters;
    change.accept(copy);
    return copy;
  }
}
