package gridlock.internal.validation;

import gridlock.graph.Graph;
import gridlock.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * The process on a tiny graph, written out as rates between states. It shares no code with the
 * kernels.
 */
final class MasterEquation {
  /** A transition of the Markov chain. */
  record Move(int from, int to, double rate) {}

  final StateSpace space;
  final List<Move> moves = new ArrayList<>();

  /** A particle that would make a queue longer than {@code longest} is lost. */
  MasterEquation(Network network, int longest) {
    Graph graph = network.graph();
    space = new StateSpace(graph.nodes(), longest);
    for (int state = 0; state < space.size(); state++) {
      int[] queues = space.queues(state);
      for (int node = 0; node < graph.nodes(); node++) {
        add(state, -1, node, network.p(node));
        for (int k = 0; k < graph.degree(node); k++) {
          int target = graph.neighbour(node, k);
          double rate = hops(network, queues, node, k, 1);
          add(state, node, -1, rate * network.mu(target));
          add(state, node, target, rate * (1 - network.mu(target)));
        }
      }
    }
  }

  /** The mean number of hops accepted along a node's k-th arc, if the queues stay for that time. */
  static double hops(Network network, int[] queues, int node, int k, double time) {
    int target = network.graph().neighbour(node, k);
    int busy = Math.min(queues[node], network.model().servers());
    double accepted = queues[target] >= network.threshold(target) ? 1 - network.eta(target) : 1;
    return time * network.rate(node) * busy * network.routing(node, k) * accepted;
  }

  /** The probability of each state at that time, from those queues, by uniformisation. */
  double[] after(int[] start, double time) {
    double[] leaving = new double[space.size()];
    moves.forEach(move -> leaving[move.from()] += move.rate());
    double clock = Arrays.stream(leaving).max().orElseThrow();
    PoissonDistribution ticks = PoissonDistribution.of(clock * time);
    double[] now = new double[space.size()];
    now[space.number(start)] = 1;
    double[] law = new double[now.length];
    for (int tick = 0; ticks.survivalProbability(tick - 1) > 1e-14; tick++) {
      double weight = ticks.probability(tick);
      double[] next = now.clone();
      for (int state = 0; state < law.length; state++) {
        law[state] += weight * now[state];
      }
      for (Move move : moves) {
        double flow = now[move.from()] * move.rate() / clock;
        next[move.from()] -= flow;
        next[move.to()] += flow;
      }
      now = next;
    }
    return law;
  }

  /**
   * The mean time from empty queues until they hold that many particles, by eliminating states.
   * Nothing is subtracted, so tiny rates keep their digits.
   */
  static double meanTimeToHold(Network network, int particles) {
    MasterEquation equation = new MasterEquation(network, particles);
    int size = equation.space.size();
    IntPredicate ended = state -> Arrays.stream(equation.space.queues(state)).sum() >= particles;
    // The last two columns: the rate of ending, and the time that a visit stands for.
    double[][] rates = new double[size][size + 2];
    equation.moves.stream()
        .filter(move -> !ended.test(move.from()))
        .forEach(
            move -> rates[move.from()][ended.test(move.to()) ? size : move.to()] += move.rate());
    Arrays.stream(rates).forEach(row -> row[size + 1] = 1);
    for (int state = size - 1; state > 0; state--) {
      double leaving = Arrays.stream(rates[state], 0, state).sum() + rates[state][size];
      for (int from = 0; from < state; from++) {
        double share = rates[from][state] / leaving;
        for (int to = 0; share > 0 && to < size + 2; to++) {
          rates[from][to] += to < state || to >= size ? share * rates[state][to] : 0;
        }
      }
    }
    return rates[0][size + 1] / rates[0][size];
  }

  /** A particle leaves one node and joins another; -1 is the outside. */
  private void add(int state, int leaves, int joins, double rate) {
    if (rate > 0) {
      int[] queues = space.queues(state);
      if (leaves >= 0) {
        queues[leaves]--;
      }
      if (joins >= 0) {
        queues[joins]++;
      }
      moves.add(new Move(state, space.number(queues), rate));
    }
  }
}
