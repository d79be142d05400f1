package gridlock.internal.work;

import gridlock.model.Network;

/**
 * The rates at which a whole network gains and loses particles.
 *
 * @param mostAbsorbed with every server busy and nothing rejected
 * @param absorbedInJam with every server busy and every queue full
 */
public record ParticleBalance(double created, double mostAbsorbed, double absorbedInJam) {
  public static ParticleBalance of(Network network) {
    double most = 0;
    double inJam = 0;
    for (int node = 0; node < network.graph().nodes(); node++) {
      double sending = network.rate(node) * network.model().servers();
      for (int k = 0; k < network.graph().degree(node); k++) {
        int to = network.graph().neighbour(node, k);
        double rate = sending * network.routing(node, k) * network.mu(to);
        most += rate;
        inJam += rate * (1 - network.eta(to));
      }
    }
    return new ParticleBalance(network.meanP() * network.graph().nodes(), most, inJam);
  }
}
