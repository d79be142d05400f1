package gridlock.cli.slurm;

import gridlock.BadInputException;
import gridlock.cli.experiments.ExperimentCommand;
import gridlock.cli.experiments.Experiments;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Sweep;
import gridlock.internal.Require;
import gridlock.internal.store.FolderLock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridlock submit}. */
@Command(
    description = "Submit an experiment to Slurm: a job array of shards, and their merge.",
    customSynopsis =
        "gridlock submit --shards N [--throttle N] [--dry-run] [SBATCH-OPTION...]%n                -- EXPERIMENT ...",
    footer = {
      "%nExample:",
      "  gridlock submit --shards 16 --time=12:00:00 --cpus-per-task=8 -- \\",
      "      escape --graph lattice:L=16 --p 0.15 --eta 0.9 --max-time 1e7 --out results/long"
    })
public final class SubmitCommand implements Action {
  @Spec CommandSpec spec;

  @Option(
      names = "--shards",
      required = true,
      paramLabel = "N",
      description = "The tasks of the job array.")
  int shards;

  @Mixin ThrottleOption throttle;

  @Option(
      names = "--dry-run",
      description = "Print the script and the sbatch commands, and submit nothing.")
  boolean dryRun;

  /** The options for sbatch, and then the experiment's words. */
  @Parameters(
      paramLabel = "EXPERIMENT",
      arity = "0..*",
      hideParamSyntax = true,
      completionCandidates = Experiments.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  List<String> rest = new ArrayList<>();

  @Override
  public int run(Terminal terminal) {
    Require.between("--shards", shards, 1, Sweep.MAX_POINTS);
    List<String> all = spec.commandLine().getParseResult().originalArgs();
    List<String> words =
        all.contains("--") ? all.subList(all.indexOf("--") + 1, all.size()) : List.of();
    String usage =
        "submit needs -- and then an experiment: " + String.join(", ", new Experiments());
    ExperimentCommand command = Experiments.stored().parse(words, usage);
    if (command.shard != null || command.output.json() || command.hasPilotOptions()) {
      throw new BadInputException(
          "submit sets --shard and the options for pilots itself, and has no --json");
    }
    Folder folder = command.folder();
    folder.requireNoResults(false);
    SbatchOptions options = SbatchOptions.parse(rest.subList(0, rest.size() - words.size()));
    Path here = Path.of("").toAbsolutePath();
    Path out = here.resolve(folder.path());
    Submission submission =
        new Submission(out, here, shards, throttle.or(0), options, "", List.of());
    SlurmJob job = new SlurmJob(submission);
    job.requireUnused();
    new SettingsCheck(terminal, options.bytes()).run(command, shards);
    JobScripts scripts = new JobScripts(submission, command, !command.noReport);
    // Only the merged results get a page.
    command.noReport = true;
    if (dryRun) {
      terminal.data().print(scripts.text(Part.ARRAY));
      scripts.parts().forEach(part -> job.pretend(part, terminal));
      return 0;
    }
    try (FolderLock _ = folder.claim(terminal::warn)) {
      job.requireUnused();
      job.start(scripts);
      return job.submitMerge(JobQueue.EMPTY, terminal);
    }
  }
}
