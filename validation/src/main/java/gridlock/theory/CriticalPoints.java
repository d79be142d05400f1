package gridlock.theory;

import gridlock.model.Network;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a theory has a network congest. Each p is a mean over the nodes.
 *
 * @param theory the solver's name
 * @param onset the p at which the first queue grows, coming from empty queues
 * @param recovery the p below which no queue grows, coming from a jam
 * @param nodes the p at which each node's queue starts to grow, coming from empty queues; infinite
 *     if it never does
 */
public record CriticalPoints(String theory, double onset, double recovery, List<Double> nodes) {
  /** Between two solutions this far apart in p, a node's growth is taken as linear. */
  private static final double STEP = 1.04;

  /** The relative width to which the onset, the recovery and large jumps are narrowed. */
  private static final double NARROW = 1e-4;

  /** Nodes whose p differ by less than this share have one rank. */
  private static final double TIE = 2e-5;

  /** Each node's place in the order of congestion, from 1. Nodes that tie share the best. */
  public List<Integer> ranks() {
    double[] sorted = nodes.stream().mapToDouble(p -> p).sorted().distinct().toArray();
    int[] before = new int[sorted.length + 1];
    nodes.forEach(p -> before[Arrays.binarySearch(sorted, p) + 1]++);
    Arrays.parallelPrefix(before, Integer::sum);
    for (int k = 1, first = 0; k < sorted.length; k++) {
      first = sorted[k] > sorted[first] * (1 + TIE) ? k : first;
      before[k] = before[first];
    }
    return nodes.stream().map(p -> before[Arrays.binarySearch(sorted, p)] + 1).toList();
  }

  /** With no rejection the first nodes are known exactly, and the later ones follow from them. */
  static CriticalPoints jackson(Network network, double saturation, List<Integer> busiest) {
    List<Double> nodes = new Ascent(network, saturation, busiest).finish();
    return new CriticalPoints("jackson", saturation, saturation, nodes);
  }

  /** No node is full below {@code saturation}. */
  static CriticalPoints iterative(Network network, double saturation) {
    List<Double> nodes = new Ascent(network, saturation, List.of()).finish();
    double onset = Collections.min(nodes);
    return new CriticalPoints("iterative", onset, recovery(network, onset), nodes);
  }

  /** Bisects from above, since the jam at one p bounds those at any lower p. */
  private static double recovery(Network network, double onset) {
    Iterative jam = Iterative.fromJammed(network.graph(), Iterative.DEFAULT_ITERATIONS);
    double low = 0;
    double high = onset;
    while (high - low > NARROW * high && high > NARROW * NARROW * onset) {
      double p = (low + high) / 2;
      Iterative trial = jam.copy();
      if (Arrays.stream(trial.margins(network.atMeanP(p))).anyMatch(margin -> margin > 0)) {
        high = p;
        jam = trial;
      } else {
        low = p;
      }
    }
    return low == 0 ? 0 : high;
  }

  /** Follows the iterative equations up in p, and notes where each node starts to grow. */
  private static final class Ascent {
    private final Network network;
    private final double[] critical;
    private Iterative solver;
    private double p;
    private double[] margins;
    private int congested;

    Ascent(Network network, double start, List<Integer> known) {
      this.network = network;
      critical = new double[network.graph().nodes()];
      Arrays.fill(critical, Double.POSITIVE_INFINITY);
      known.forEach(node -> critical[node] = start);
      congested = known.size();
      solver = Iterative.fromFree(network.graph(), Iterative.DEFAULT_ITERATIONS);
      p = start;
      margins = solver.margins(network.atMeanP(p));
    }

    /** Ends where every node that creates particles makes more than it can send. */
    List<Double> finish() {
      double last =
          IntStream.range(0, critical.length)
              .filter(node -> network.p(node) > 0)
              .mapToDouble(node -> network.rate(node) * network.model().servers() / network.p(node))
              .max()
              .orElseThrow();
      while (congested < critical.length && p <= last * network.meanP()) {
        climbTo(p * STEP);
      }
      return Arrays.stream(critical).boxed().toList();
    }

    private void climbTo(double next) {
      Iterative trial = solver.copy();
      double[] after = trial.margins(network.atMeanP(next));
      int[] crossing =
          IntStream.range(0, critical.length)
              .filter(node -> after[node] > 0 && critical[node] == Double.POSITIVE_INFINITY)
              .toArray();
      boolean matters =
          congested == 0 ? crossing.length > 0 : crossing.length > critical.length / 10;
      if (matters && next > p * (1 + NARROW)) {
        climbTo(Math.sqrt(p * next));
        climbTo(next);
        return;
      }
      for (int node : crossing) {
        double lack = Math.max(0, -margins[node]);
        critical[node] = p + (next - p) * lack / (lack + after[node]);
      }
      if (matters) {
        // Nodes that go in one jump have no order.
        double first = Arrays.stream(crossing).mapToDouble(node -> critical[node]).min().orElse(p);
        Arrays.stream(crossing).forEach(node -> critical[node] = first);
      }
      congested += crossing.length;
      solver = trial;
      margins = after;
      p = next;
    }
  }
}
