package gridlock.internal.validation;

import gridlock.experiment.Hardware;
import gridlock.experiment.Monitor;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.internal.work.Schemes;
import gridlock.model.Model;
import java.util.function.UnaryOperator;

/**
 * The simulator under test.
 *
 * @param lockStep runs the pairwise and synchronous schemes
 * @param exact runs the exact scheme, which no device does
 * @param fault changes each model on its way to the simulator, so that tests can plant an error
 * @param effort scales the numbers of replicas
 */
public record SimulatorUnderTest(
    Hardware lockStep,
    Hardware exact,
    long seed,
    double effort,
    Monitor monitor,
    UnaryOperator<Model> fault) {
  public static SimulatorUnderTest of(
      Hardware lockStep, Hardware exact, long seed, boolean quick, Monitor monitor) {
    return new SimulatorUnderTest(
        lockStep, exact, seed, quick ? 0.125 : 1, monitor, UnaryOperator.identity());
  }

  int scaled(int replicas) {
    return (int) (replicas * effort);
  }

  /** With the replicas {@linkplain #scaled(int) scaled}. */
  Simulation scaled(Graph graph, Model model, Scheme scheme, int replicas) {
    return simulation(graph, model, scheme, scaled(replicas));
  }

  Simulation simulation(Graph graph, Model model, Scheme scheme, int replicas) {
    return Simulation.of(graph, fault.apply(model))
        .withScheme(scheme)
        .withReplicas(replicas)
        .withSeed(seed)
        .withMonitor(monitor)
        .withHardware(Schemes.of(scheme).runsOnDevices() ? lockStep : exact);
  }
}
