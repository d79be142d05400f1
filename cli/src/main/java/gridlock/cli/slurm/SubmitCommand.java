package gridlock.cli.slurm;

import gridlock.BadInputException;
import gridlock.cli.experiments.ExperimentCommand;
import gridlock.cli.experiments.ExperimentMonitor;
import gridlock.cli.experiments.StoredCommand;
import gridlock.cli.options.HardwareOptions;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Hardware;
import gridlock.experiment.Sweep;
import gridlock.internal.Require;
import gridlock.internal.store.Shard;
import gridlock.internal.work.DeviceChoice;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridlock submit}. */
@Command(
    description = "Submit a run, sweep or escape to Slurm: a job array of shards, and their merge.",
    customSynopsis =
        "gridlock submit --shards N [--dry-run] [SBATCH-OPTION...] -- run|sweep|escape ...",
    footer = {
      "%nExample:",
      "  gridlock submit --shards 16 --time=12:00:00 --cpus-per-task=8 -- \\",
      "      escape --graph lattice:L=16 --p 0.15 --eta 0.9 --max-time 1e7 --out results/long"
    })
public final class SubmitCommand implements Action {
  /** Ends an experiment once its settings have passed every check. */
  private static final class Checked extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @Spec CommandSpec spec;

  @Option(
      names = "--shards",
      required = true,
      paramLabel = "N",
      description = "The tasks of the job array.")
  int shards;

  @Option(
      names = "--dry-run",
      description = "Print the script and the sbatch commands, and submit nothing.")
  boolean dryRun;

  @Parameters(hidden = true, arity = "0..*")
  List<String> rest = new ArrayList<>();

  @Override
  public int run(Terminal terminal) {
    Require.between("--shards", shards, 1, Sweep.MAX_POINTS);
    List<String> all = spec.commandLine().getParseResult().originalArgs();
    List<String> words =
        all.contains("--") ? all.subList(all.indexOf("--") + 1, all.size()) : List.of();
    ExperimentCommand command =
        StoredCommand.parse(words, "submit needs -- and then a run, sweep or escape command");
    if (command.shard != null || command.output.json()) {
      throw new BadInputException("submit sets --shard itself, and has no --json");
    }
    Folder folder = command.output.folder(words.getFirst());
    folder.requireNoResults(false);
    check(terminal, command, folder);
    SlurmJob job =
        new SlurmJob(command.words(), shards, rest.subList(0, rest.size() - words.size()), folder);
    if (dryRun) {
      terminal.out().print(job.script());
      terminal.note(job.commands());
      return 0;
    }
    return job.submit(terminal);
  }

  /** Bad input shows here, not hours later in a task's log. The login node may have no GPU. */
  private void check(Terminal terminal, ExperimentCommand command, Folder folder) {
    ExperimentMonitor monitor =
        new ExperimentMonitor(
            terminal,
            folder,
            () -> {
              throw new Checked();
            });
    if (command.hardware.choice() == HardwareOptions.Choice.TORNADO) {
      DeviceChoice.requireKernel(command.ensemble.scheme());
    }
    Require.notNegative("--checkpoint-every", command.checkpointEvery);
    try {
      command
          .prepare()
          .execute(
              simulation ->
                  command
                      .configure(simulation, new Shard(0, shards))
                      .withHardware(Hardware.scalar().withThreads(1))
                      .withMonitor(monitor),
              monitor);
    } catch (Checked _) {
      terminal.note("the settings are sound; seed " + command.seed.get());
    }
  }
}
