package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.Settings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gridlock extend}. */
@Command(
    description = "Add replicas to a finished experiment, and replace its results.",
    footer = {"%nExample:", "  gridlock extend results/lattice --replicas 4096"})
public final class ExtendCommand implements Action {

  @Parameters(paramLabel = "DIR", description = "The --out folder of an experiment.")
  Path path;

  @Option(
      names = "--replicas",
      order = 0,
      paramLabel = "N",
      description = "The new total. With --graphs, further graphs are drawn for them.")
  @Nullable Integer replicas;

  @Option(
      names = "--repeats",
      order = 0,
      paramLabel = "N",
      description = "For splitting, the new total of its repeats.")
  @Nullable Integer repeats;

  @Mixin MovedFiles moved;
  @Mixin HardwareOptions hardware;

  @Option(names = "--json", order = 71, description = OutputOptions.JSON_HELP)
  boolean json;

  @Override
  public int run(Terminal terminal) {
    if ((replicas == null) == (repeats == null)) {
      throw new BadInputException(
          "give the new total as --replicas or, for splitting, as --repeats");
    }
    CheckpointFile file = CheckpointFile.finished(path, terminal::warn);
    Settings stored = file.header().settings();
    if (repeats != null && stored.get(Settings.REPEATS).isEmpty()) {
      throw new BadInputException("--repeats goes with splitting; give --replicas");
    }
    ExperimentCommand command = Experiments.stored().read(file, moved);
    command.hardware.replaceBy(hardware);
    command.extend(repeats);
    if (replicas != null) {
      command.ensemble.setReplicas(replicas);
    }
    if (replicas != null && command.graphs > 1) {
      long before = stored.get(Settings.REPLICAS).orElseThrow();
      command.graphs = (int) Math.max(1, (long) replicas * command.graphs / before);
    }
    command.output.redirect(path, json);
    return command.execute(
        new ExperimentMonitor(terminal, command.folder(), false),
        _ -> Checkpoints.extend(path, command.checkpointEvery, command.words()));
  }
}
