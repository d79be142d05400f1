package gridlock.theory;

import static java.util.Objects.requireNonNull;

import gridlock.experiment.RunResult;
import gridlock.graph.Graph;
import gridlock.model.Network;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One component of a conserved model, with like nodes grouped, at the fugacity that fills it. */
final class Component {
  /** Nodes of one kind have the same law. The appeal is the node's strength over its rate. */
  record Kind(double logAppeal, double eta, int threshold) {}

  private static final int BISECTIONS = 200;
  private static final double LOG_RANGE = 1500;

  final Network network;
  final List<Integer> nodes;
  final long particles;
  final List<Kind> kinds;
  final int[] counts;
  final List<QueueLaw> laws;
  private final Map<Kind, Integer> numbers = new LinkedHashMap<>();
  private final int servers;

  /** At this fugacity the first queue's law can no longer be normalised. */
  private final double logLimit;

  private Component(Network network, List<Integer> nodes, long particles) {
    this.network = network;
    this.nodes = nodes;
    this.particles = particles;
    servers = network.model().servers();
    // In order of appeal, so that the few long laws meet late in the convolution.
    Comparator<Kind> byAppeal = Comparator.comparingDouble(Kind::logAppeal);
    kinds = nodes.stream().map(this::kind).distinct().sorted(byAppeal).toList();
    kinds.forEach(kind -> numbers.put(kind, numbers.size()));
    counts = new int[kinds.size()];
    nodes.forEach(node -> counts[kindOf(node)]++);
    logLimit = kinds.stream().mapToDouble(this::logLimit).min().orElseThrow();
    double low = -LOG_RANGE;
    double high = Math.min(LOG_RANGE, logLimit);
    for (int k = 0; k < BISECTIONS && (low + high) / 2 > low && (low + high) / 2 < high; k++) {
      double middle = (low + high) / 2;
      if (mean(middle, _ -> true) < (double) particles) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double logFugacity = low;
    laws = kinds.stream().map(kind -> law(kind, logFugacity)).toList();
  }

  static List<Component> of(Network network) {
    Graph graph = network.graph();
    Map<Integer, List<Integer>> members =
        IntStream.range(0, graph.nodes())
            .boxed()
            .collect(Collectors.groupingBy(graph::component, TreeMap::new, Collectors.toList()));
    return members.entrySet().stream()
        .map(entry -> new Component(network, entry.getValue(), network.particles(entry.getKey())))
        .toList();
  }

  int kindOf(int node) {
    return requireNonNull(numbers.get(kind(node)));
  }

  /** The nodes on which a condensate forms; none if all or none of them would take it. */
  List<Integer> hubs() {
    List<Integer> hubs = nodes.stream().filter(node -> isHub(kind(node))).toList();
    return hubs.size() == nodes.size() ? List.of() : hubs;
  }

  /** The most particles that the other nodes hold on average; the rest go to the hubs. */
  double criticalParticles() {
    return hubs().isEmpty() ? Double.POSITIVE_INFINITY : mean(logLimit, kind -> !isHub(kind));
  }

  /** Sums over the arcs the sending rate of one server, times a function of the two ends' kinds. */
  double overArcs(ToDoubleBiFunction<Integer, Integer> busyAndAccepted) {
    double sum = 0;
    for (int node : nodes) {
      int from = kindOf(node);
      for (int k = 0; k < network.graph().degree(node); k++) {
        int to = kindOf(network.graph().neighbour(node, k));
        sum +=
            network.rate(node) * network.routing(node, k) * busyAndAccepted.applyAsDouble(from, to);
      }
    }
    return sum;
  }

  /** Adds the state in which each node follows its law by itself. */
  void addGrandCanonical(PredictionBuilder builder) {
    List<RunResult.Queues> queues = laws.stream().map(QueueLaw::queues).toList();
    double[] busy = laws.stream().mapToDouble(QueueLaw::busy).toArray();
    for (int kind = 0; kind < busy.length; kind++) {
      laws.get(kind).addTo(builder.bins, counts[kind]);
    }
    nodes.forEach(node -> builder.set(node, queues.get(kindOf(node))));
    builder.hops +=
        overArcs((from, to) -> busy[from] * (1 - kinds.get(to).eta() * queues.get(to).full()));
  }

  private boolean isHub(Kind kind) {
    return Double.isFinite(logLimit) && logLimit(kind) < logLimit + 1e-12;
  }

  private Kind kind(int node) {
    double logAppeal = Math.log(network.strength(node) / network.rate(node));
    return new Kind(logAppeal, network.eta(node), network.threshold(node));
  }

  private double logLimit(Kind kind) {
    return Math.log(servers) - kind.logAppeal() - Math.log1p(-kind.eta());
  }

  private double mean(double logFugacity, Predicate<Kind> counted) {
    double sum = 0;
    for (int k = 0; k < counts.length; k++) {
      sum += counted.test(kinds.get(k)) ? counts[k] * law(kinds.get(k), logFugacity).mean() : 0;
    }
    return sum;
  }

  private QueueLaw law(Kind kind, double logFugacity) {
    double below = logFugacity + kind.logAppeal();
    double most = Math.nextDown(Math.log(servers)) - 1e-15;
    double above = Math.min(below + Math.log1p(-kind.eta()), most);
    return new QueueLaw(below, above, kind.threshold(), servers);
  }
}
