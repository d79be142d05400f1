package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.experiment.Simulation;
import gridlock.experiment.Sweep;
import gridlock.experiment.SweepPoint;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code gridlock sweep}. */
@Command(
    description =
        "Run at each value of any model parameter, or of the graph's L or n: a list a,b,c or a range from:to:step.",
    footer = {
      "%nExamples:",
      "  gridlock sweep --graph regular:n=1000,k=4 --p 0.02:0.3:0.02 --eta 0.9 --hysteresis --theory",
      "  gridlock sweep --graph lattice:L=8,16 --p 0.05:0.3:0.05 --mu 0.1:0.4:0.1"
    })
final class SweepCommand extends SteadyCommand {
  @Option(
      names = "--hysteresis",
      order = 24,
      description =
          "Carry each replica up the range and back down, with its jammed nodes but not their backlog.")
  boolean hysteresis;

  @Option(
      names = "--keep-backlog",
      order = 24,
      description = "With --hysteresis, carry the whole queues; rho then includes their draining.")
  boolean keepBacklog;

  @Option(
      names = "--per-node",
      order = 26,
      description = "Write each point's values by node to nodes.csv.")
  boolean perNode;

  @Override
  protected List<String> files() {
    return List.of("sweep.csv", "degrees.csv", "correlation.csv");
  }

  @Override
  public Prepared prepare() {
    if (keepBacklog && !hysteresis) {
      throw new BadInputException("--keep-backlog goes with --hysteresis");
    }
    Model first = model.first(reading, true);
    List<GraphSource> sources = graph.sizes().stream().distinct().map(reading::source).toList();
    Sweep plain = model.sweep(hysteresis).on(sources);
    Sweep carrying = keepBacklog ? plain.withBacklog() : plain;
    Sweep sweep = perNode ? carrying.withNodes() : carrying;
    List<List<Model>> chains = sweep.models(first);
    Simulation simulation = simulation(sources.getFirst(), first);
    return (configure, monitor) -> {
      SweepOutcome outcome = new SweepOutcome(this, sources, chains, monitor);
      Consumer<SweepPoint> finished =
          point -> monitor.append("sweep.csv", outcome.rows(List.of(point)));
      return outcome.of(configure.apply(simulation).sweep(sweep, warmup(), times.time(), finished));
    };
  }
}
