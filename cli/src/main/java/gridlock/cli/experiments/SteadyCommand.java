package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.options.GraphName;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.Omitted;
import gridlock.cli.options.StartName;
import gridlock.cli.options.TimeOptions;
import gridlock.experiment.RunResult;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import gridlock.theory.NotConvergedException;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What run and sweep share. */
abstract class SteadyCommand extends ExperimentCommand {
  /** Up to here theory takes no time to speak of, so the plots get it unasked. */
  private static final int SMALL_GRAPH = 50_000;

  private static final int FEW_PARTICLES = 1_000_000;

  @Option(
      names = "--graph",
      order = 0,
      required = true,
      paramLabel = "G",
      description = GraphName.HELP)
  GraphName graph = new GraphName("");

  @Mixin TimeOptions times;

  @Option(
      names = "--precision",
      order = 22,
      paramLabel = "X",
      description = "Add replicas, up to --replicas, until the relative error is X.")
  @Nullable Double precision;

  @Option(
      names = "--theory",
      order = 23,
      description = "Give the fitting prediction beside the results.")
  boolean theory;

  @Option(
      names = "--start",
      order = 25,
      paramLabel = "STATE",
      description =
          "The first queues: free (default), jammed, or a CSV file with the columns node and queue.")
  @Nullable StartName start;

  @Option(names = "--pilots-only", order = 62, description = "Stop once the warm-up is found.")
  @Omitted
  boolean pilotsOnly;

  @Option(
      names = "--pilots",
      order = 63,
      paramLabel = "DIR",
      description = "Take the warm-up that the same job has found there, as with --pilots-only.")
  @Omitted
  @Nullable Path pilots;

  @Override
  public boolean hasPilots() {
    return times.isAuto();
  }

  @Override
  public boolean hasPilotOptions() {
    return pilots != null || pilotsOnly;
  }

  @Override
  boolean pilotsOnly() {
    return pilotsOnly;
  }

  @Override
  protected void relocate(MovedFiles moved) {
    super.relocate(moved);
    graph = moved.takeGraph(graph);
    start = moved.takeStart(start);
  }

  @Override
  void extend(@Nullable Integer repeats) {
    precision = null;
  }

  final Simulation simulation(GraphSource source, Model first) {
    Simulation simulation = Simulation.of(source, first);
    simulation = start == null ? simulation : simulation.withStart(start.read());
    if (times.isAuto()) {
      simulation = pilots == null ? simulation.withAutoWarmup() : simulation.withAutoWarmup(pilots);
    } else if (hasPilotOptions()) {
      throw new BadInputException("--pilots and --pilots-only go with --warmup auto");
    }
    return precision == null ? simulation : simulation.withPrecision(precision);
  }

  /** With auto, the least that it may be. */
  final double warmup() {
    return times.isAuto() ? 0 : times.warmup();
  }

  /** The run's own warnings, and one if it is far from an exact solution that takes little time. */
  final List<String> warnings(Graph drawn, Model point, RunResult run) {
    List<String> warnings = new ArrayList<>(run.warnings());
    try {
      if (graphs == 1 && (!point.isConserved() || plotsTheory(drawn, point))) {
        Theory.discrepancy(drawn, point, run).ifPresent(warnings::add);
      }
    } catch (NotConvergedException | BadInputException _) {
      // With no exact answer there is nothing to compare.
    }
    return warnings;
  }

  /** What a plot's notes add where the options change what is measured. */
  final String protocol() {
    return (graphs > 1 ? " Over " + graphs + " graphs; any map or theory is the first one's." : "")
        + (start == null ? "" : " Start: " + start + "; any theory starts from empty queues.");
  }

  /** Whether the plots get theory. */
  final boolean plotsTheory(Graph drawn, Model first) {
    return theory
        || (drawn.edges() <= SMALL_GRAPH
            && first.density().orElse(0) * drawn.nodes() <= FEW_PARTICLES);
  }

  /** A solver that gives up must not cost the simulation. */
  final List<Prediction> orNone(Supplier<List<Prediction>> solver, ExperimentMonitor monitor) {
    try {
      List<Prediction> predictions = solver.get();
      if (theory) {
        predictions.forEach(prediction -> prediction.remarks().forEach(monitor::warn));
      }
      return predictions;
    } catch (NotConvergedException | BadInputException e) {
      monitor.warn("no theory: " + e.getMessage());
      return List.of();
    }
  }
}
