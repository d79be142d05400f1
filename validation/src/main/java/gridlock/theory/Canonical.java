package gridlock.theory;

import gridlock.BadInputException;
import gridlock.experiment.RunResult;
import gridlock.internal.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The exact stationary state of one component of a conserved model. */
final class Canonical {
  private static final int MAX_PARTICLES = 20_000_000;

  /** The most convolution cells spent on the exact flux: some seconds. */
  private static final double FLUX_BUDGET = 3e7;

  private final Component component;
  private final int servers;
  private final int particles;
  private final List<Weights> weights;
  private final Convolution convolution;

  Canonical(Component component) {
    if (component.particles > MAX_PARTICLES) {
      throw new BadInputException(
          "--density gives a component more than %s particles, the limit of the canonical solver; give --grand-canonical"
              .formatted(MAX_PARTICLES));
    }
    this.component = component;
    servers = component.network.model().servers();
    particles = (int) component.particles;
    double cells =
        component.laws.stream()
            .mapToDouble(law -> Math.min(particles, 60 * Math.sqrt(law.variance())))
            .sum();
    Memory.require("the canonical solver (see --grand-canonical)", 250 * cells);
    weights = component.laws.stream().map(this::weights).toList();
    convolution = new Convolution(weights, component.counts, particles);
  }

  void addTo(PredictionBuilder builder) {
    List<RunResult.Queues> queues = new ArrayList<>();
    for (int kind = 0; kind < weights.size(); kind++) {
      Weights marginal = convolution.marginal(kind);
      int threshold = component.kinds.get(kind).threshold();
      double mean = marginal.mean(n -> n);
      double variance = marginal.mean(n -> (n - mean) * (n - mean));
      double empty = marginal.mean(n -> n == 0 ? 1 : 0);
      double full = marginal.mean(n -> n >= threshold ? 1 : 0);
      queues.add(PredictionBuilder.queues(mean, variance, empty, full, 0));
      marginal.addTo(builder.bins, component.counts[kind]);
    }
    component.nodes.forEach(node -> builder.set(node, queues.get(component.kindOf(node))));
    builder.hops += particles == 0 ? 0 : hops(builder.remarks);
  }

  /** A hop needs a busy sender and a willing receiver, which the fixed total correlates. */
  private double hops(List<String> remarks) {
    double[] busy = byKind(kind -> convolution.marginal(kind).mean(this::busy));
    if (component.kinds.stream().allMatch(kind -> kind.eta() == 0)) {
      return component.overArcs((from, _) -> busy[from]);
    }
    if (convolution.cells() * weights.size() <= FLUX_BUDGET) {
      double[][] accepted = new double[busy.length][];
      Arrays.setAll(accepted, from -> busy[from] > 0 ? acceptedGivenBusy(from) : busy);
      return component.overArcs((from, to) -> busy[from] * accepted[from][to]);
    }
    remarks.add(
        "too many kinds of node for the exact flux, which is right to first order in 1/N; the rest is exact");
    double[] accepted = byKind(kind -> convolution.marginal(kind).mean(accepts(kind)));
    double[] busyShift = byKind(kind -> covariance(kind, this::busy));
    double[] acceptedShift = byKind(kind -> covariance(kind, accepts(kind)));
    double spread =
        Arrays.stream(byKind(kind -> component.counts[kind] * component.laws.get(kind).variance()))
            .sum();
    return component.overArcs(
        (from, to) ->
            busy[from] * accepted[to]
                - (spread > 0 ? busyShift[from] * acceptedShift[to] / spread : 0));
  }

  /** Solves again with one node of that kind weighted by its busy servers. */
  private double[] acceptedGivenBusy(int sender) {
    List<Weights> changed = new ArrayList<>(weights);
    int[] counts = component.counts.clone();
    Weights sending = weights.get(sender).times(this::busy);
    if (counts[sender] == 1) {
      changed.set(sender, sending);
    } else {
      changed.add(sending);
      counts[sender]--;
      counts = IntStream.concat(Arrays.stream(counts), IntStream.of(1)).toArray();
    }
    Convolution given = new Convolution(changed, counts, particles);
    return byKind(kind -> given.marginal(kind).mean(accepts(kind)));
  }

  private double covariance(int kind, IntToDoubleFunction function) {
    Weights marginal = convolution.marginal(kind);
    double mean = marginal.mean(n -> n);
    return marginal.mean(n -> (n - mean) * function.applyAsDouble(n));
  }

  private double busy(int queue) {
    return Math.min(queue, servers);
  }

  private IntToDoubleFunction accepts(int kind) {
    Component.Kind own = component.kinds.get(kind);
    return queue -> queue < own.threshold() ? 1 : 1 - own.eta();
  }

  private double[] byKind(IntToDoubleFunction value) {
    return IntStream.range(0, weights.size()).mapToDouble(value).toArray();
  }

  /**
   * The grand-canonical law serves as the weights, which puts the total's peak at the right number.
   */
  private Weights weights(QueueLaw law) {
    // The law is log-concave, so its tails fall at least as an exponential of its own width does.
    double mean = law.mean();
    double reach = 40 * Math.sqrt(law.variance()) + 40;
    int first = (int) Math.clamp(mean - reach, 0, particles);
    int last = (int) Math.min(particles, mean + reach);
    return new Weights(
        first,
        IntStream.rangeClosed(first, last).mapToDouble(n -> law.between(n, n + 1.0)).toArray());
  }
}
