package gridlock.internal.validation;

import gridlock.experiment.RunResult;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Exact laws over the whole state of a tiny graph, straight from their definitions. */
final class ExactDistributions {
  private ExactDistributions() {}

  /** The product measure, conditioned on the particle number. */
  static double[] canonical(Network network, StateSpace space) {
    return space.weights(
        queues -> {
          double weight = Arrays.stream(queues).sum() == network.particles(0) ? 1 : 0;
          for (int node = 0; node < queues.length; node++) {
            for (int n = 1; n <= queues[node]; n++) {
              weight *=
                  network.strength(node)
                      / (network.rate(node) * Math.min(n, network.model().servers()));
              weight *= n > network.threshold(node) ? 1 - network.eta(node) : 1;
            }
          }
          return weight;
        });
  }

  /** Independent geometric queues with those chances of being empty. */
  static double[] geometric(List<RunResult.Queues> nodes, StateSpace space) {
    return space.weights(
        queues -> {
          double weight = 1;
          for (int node = 0; node < queues.length; node++) {
            double empty = nodes.get(node).empty();
            weight *=
                Math.pow(1 - empty, queues[node]) * (queues[node] < space.longest() ? empty : 1);
          }
          return weight;
        });
  }

  /** One synchronous step: every node creates and sends independently, judged on the old state. */
  static double[] synchronousStep(Network network, int[] start, double dt, StateSpace space) {
    double[] law = new double[space.size()];
    law[space.number(start)] = 1;
    for (int node = 0; node < start.length; node++) {
      Map<Integer, Double> sending = new LinkedHashMap<>();
      for (int k = 0; k < network.graph().degree(node); k++) {
        int target = network.graph().neighbour(node, k);
        double accepted = MasterEquation.hops(network, start, node, k, dt);
        int shift = space.place(target) - space.place(node);
        sending.merge(-space.place(node), accepted * network.mu(target), Double::sum);
        sending.merge(shift, accepted * (1 - network.mu(target)), Double::sum);
      }
      law = spread(spread(law, sending), Map.of(space.place(node), dt * network.p(node)));
    }
    return law;
  }

  /** Applies at most one of the shifts of the state's number, each with its probability. */
  private static double[] spread(double[] law, Map<Integer, Double> shifts) {
    double[] next = law.clone();
    shifts.forEach(
        (shift, probability) -> {
          for (int state = 0; state < law.length; state++) {
            if (law[state] * probability > 0) {
              next[state] -= law[state] * probability;
              next[state + shift] += law[state] * probability;
            }
          }
        });
    return next;
  }
}
