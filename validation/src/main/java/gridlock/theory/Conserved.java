package gridlock.theory;

import gridlock.BadInputException;
import gridlock.model.Network;

/** The product measure of the conserved model, each component by itself. */
final class Conserved {
  private Conserved() {}

  static Prediction solve(Network network, boolean canonical) {
    if (!network.model().isConserved()) {
      throw new BadInputException("the conserved model needs --density");
    }
    PredictionBuilder builder = new PredictionBuilder(network);
    double critical = 0;
    double condensate = 0;
    double particles = 0;
    for (Component component : Component.of(network)) {
      if (canonical) {
        new Canonical(component).addTo(builder);
      } else {
        component.addGrandCanonical(builder);
      }
      double most = component.criticalParticles();
      builder.firstToSaturate.addAll(component.hubs());
      critical += most;
      condensate += Math.max(0, (double) component.particles - most);
      particles += (double) component.particles;
    }
    builder.figures.put("critical_density", critical / network.graph().nodes());
    builder.figures.put("condensate", condensate / particles);
    return builder.build(canonical ? "canonical" : "grand-canonical");
  }
}
