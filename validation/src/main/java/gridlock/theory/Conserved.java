package gridlock.theory;

import gridlock.BadInputException;
import gridlock.experiment.RunResult;
import gridlock.model.Network;
import java.util.List;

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
        addGrandCanonical(component, builder);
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

  private static void addGrandCanonical(Component component, PredictionBuilder builder) {
    List<RunResult.Queues> queues = component.laws.stream().map(QueueLaw::queues).toList();
    double[] busy = component.laws.stream().mapToDouble(QueueLaw::busy).toArray();
    for (int kind = 0; kind < busy.length; kind++) {
      component.laws.get(kind).addTo(builder.bins, component.counts[kind]);
    }
    component.nodes.forEach(node -> builder.set(node, queues.get(component.kindOf(node))));
    builder.hops +=
        component.overArcs(
            (from, to) -> busy[from] * (1 - component.kinds.get(to).eta() * queues.get(to).full()));
  }
}
