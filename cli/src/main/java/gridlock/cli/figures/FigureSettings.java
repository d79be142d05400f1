package gridlock.cli.figures;

import gridlock.cli.report.Conditions;
import gridlock.cli.report.Plot;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.experiment.Hardware;
import gridlock.experiment.Monitor;
import gridlock.experiment.Simulation;
import gridlock.experiment.Sweep;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.internal.Require;
import gridlock.model.Model;
import gridlock.theory.Degrees;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The hardware, seed and sizes with which the paper's figures are redrawn.
 *
 * @param checkpoints opens a simulation's checkpoints, given its name
 */
public record FigureSettings(
    Hardware hardware,
    long seed,
    boolean full,
    Optional<Graph> routers,
    Terminal terminal,
    Function<String, Checkpoints> checkpoints) {
  /** The paper's absorption. */
  static final double MU = 0.2;

  /** One group that shares a clock: the graphs are large enough to average over. */
  private static final int REPLICAS = 32;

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

  /** A simulation runs once under its name, and comes from its checkpoint ever after. */
  <T> T simulate(String name, Graph graph, Model model, Function<Simulation, T> experiment) {
    Monitor withoutNotes =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            terminal.progress(fraction);
          }

          @Override
          public void warn(String message) {
            terminal.warn(message);
          }

          @Override
          public boolean shouldStop() {
            return terminal.shouldStop();
          }
        };
    try (Checkpoints own = checkpoints.apply(name)) {
      return experiment.apply(
          Simulation.of(graph, model)
              .withHardware(hardware)
              .withSeed(seed)
              .withReplicas(REPLICAS)
              .withCheckpoints(own)
              .withMonitor(withoutNotes));
    }
  }

  /** Runs a slow solver so that a stop need not wait for it. */
  <T> T solve(Supplier<T> theory) {
    return terminal.unlessStopped(theory);
  }

  /** Says on the plot what is held fixed, and where along the first parameter a run warned. */
  static void describe(Plot plot, Graph graph, List<SweepPoint> points, Sweep.Parameter... varied) {
    plot.note(Conditions.of(graph.toString(), points, List.of(varied)));
    String warned =
        points.stream()
            .filter(point -> !point.result().warnings().isEmpty())
            .map(point -> varied[0].of(point.model()))
            .distinct()
            .sorted()
            .map(place -> Require.show(place, 3))
            .collect(Collectors.joining(", "));
    if (!warned.isEmpty()) {
      plot.note(
          "A run warns, as of drift or of two phases, at %s = %s."
              .formatted(varied[0].name().toLowerCase(Locale.ROOT), warned));
    }
  }

  static double p(SweepPoint point) {
    return point.model().p();
  }

  static Sweep overP(List<Double> ps) {
    return Sweep.over(Sweep.Parameter.P, ps.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
