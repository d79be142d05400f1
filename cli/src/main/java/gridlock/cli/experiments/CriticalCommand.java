package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.options.GraphName;
import gridlock.cli.options.MovedFiles;
import gridlock.experiment.Simulation;
import gridlock.experiment.Sweep;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code gridlock critical}. */
@Command(
    description =
        "Find the p at which the network congests, and at which it recovers, also over a list of --eta.",
    footer = {
      "%nExamples:",
      "  gridlock critical --graph scale-free:n=1000",
      "  gridlock critical --graph regular:n=200,k=4 --eta 0:0.9:0.15"
    })
final class CriticalCommand extends ExperimentCommand {
  @Option(
      names = "--graph",
      order = 0,
      required = true,
      paramLabel = "G",
      description = GraphName.HELP)
  GraphName graph = new GraphName("");

  @Option(
      names = "--time",
      order = 20,
      paramLabel = "T",
      description = "How long each trial waits for congestion (default 2000).")
  double time = 2000;

  @Override
  protected List<String> files() {
    return List.of("critical.csv", "searches.csv");
  }

  @Override
  protected void relocate(MovedFiles moved) {
    super.relocate(moved);
    graph = moved.takeGraph(graph);
  }

  @Override
  public Prepared prepare() {
    model.allowLists("critical takes a list of --eta", Sweep.Parameter.ETA);
    Model first = model.first(reading, false);
    if (!model.values(Sweep.Parameter.P).isEmpty()
        && !first.nodeParameters().gives(NodeParameter.P)) {
      throw new BadInputException("critical finds p by itself; leave out --p");
    }
    Simulation simulation = Simulation.of(reading.source(graph), first);
    List<Double> etas = model.values(Sweep.Parameter.ETA);
    return (configure, monitor) ->
        CriticalOutcome.of(configure.apply(simulation).critical(etas, time), monitor);
  }
}
