package gridlock.cli.figures;

import gridlock.experiment.Hardware;
import gridlock.experiment.Monitor;
import gridlock.experiment.Simulation;
import gridlock.experiment.Sweep;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.Require;
import gridlock.model.Model;
import gridlock.theory.Degrees;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The hardware, seed and sizes with which the paper's figures are redrawn. */
public record FigureSettings(
    Hardware hardware, long seed, boolean full, Optional<Graph> routers, Monitor monitor) {
  /** The paper's absorption. */
  static final double MU = 0.2;

  /** The degree distribution of the paper's scale-free graph. */
  static final Degrees POWER_LAW = Degrees.powerLaw(3, 2, 110);

  static Model model(double eta) {
    return Model.open(0, MU).withEta(eta);
  }

  /** Evenly spaced values, with both ends. */
  static List<Double> range(double from, double to, int steps) {
    return IntStream.rangeClosed(0, steps)
        .mapToObj(k -> Math.rint((from + (to - from) * k / steps) * 1e9) / 1e9)
        .toList();
  }

  static String eta(double eta) {
    return "η = " + Require.show(eta);
  }

  int size(int quick, int paper) {
    return full ? paper : quick;
  }

  Graph draw(GraphSource source) {
    return source.draw(seed, 0);
  }

  Graph scaleFree() {
    return draw(GraphSource.scaleFree(3000, 3, 2, 110));
  }

  Simulation simulation(Graph graph, Model model) {
    Monitor progress =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            monitor.progress(fraction);
          }
        };
    return Simulation.of(graph, model)
        .withHardware(hardware)
        .withSeed(seed)
        .withReplicas(size(64, 128))
        .withMonitor(progress);
  }

  static Sweep overP(List<Double> ps) {
    return Sweep.over(Sweep.Parameter.P, ps.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
