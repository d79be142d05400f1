package gridlock.cli.slurm;

import gridlock.BadInputException;
import gridlock.cli.experiments.JobStatus;
import gridlock.cli.experiments.ShardStatus;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.internal.store.FolderLock;
import gridlock.internal.store.Ranges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code gridlock resubmit}. */
@Command(
    description = "Submit again what a Slurm job is missing, with its options and its build.",
    customSynopsis = "gridlock resubmit DIR [--throttle N] [SBATCH-OPTION...]",
    footer = {
      "%nOptions for sbatch add to the earlier ones, or take their place.",
      "%nExample:",
      "  gridlock resubmit results/long --time=24:00:00"
    })
public final class ResubmitCommand implements Action {
  @Parameters(index = "0", paramLabel = "DIR", description = "The --out folder of a submit.")
  Path path;

  @Parameters(index = "1..*", hidden = true)
  List<String> rest = new ArrayList<>();

  @Mixin ThrottleOption throttle;

  @Override
  public int run(Terminal terminal) {
    if (path.toString().startsWith("-")) {
      throw new BadInputException("resubmit takes the folder first, and then " + path);
    }
    SbatchOptions changes = SbatchOptions.parse(rest);
    // Taking the lock would create a folder that is not there.
    submission();
    try (FolderLock _ = FolderLock.take(path, terminal::warn)) {
      // Read again under the lock, as another resubmit may have just added its jobs.
      Submission before = submission();
      // In this order, a task that ends meanwhile is seen as queued or as finished.
      JobQueue queue = JobQueue.of(before);
      JobStatus status =
          JobStatus.ofSubmitted(path, before.shards(), queue.states(), terminal::warn);
      Set<Integer> queued = queue.states().keySet();
      // Running pilots hold the first shard's folder, but leave its simulation to a task.
      boolean piloting = !queue.pilots().isEmpty();
      List<Integer> idle =
          status.shards().stream()
              .filter(shard -> shard.isIdle() || (piloting && shard.index() == 0))
              .map(ShardStatus::index)
              .filter(index -> !queued.contains(index))
              .toList();
      if (status.isDone() || (idle.isEmpty() && !queue.merges().isEmpty())) {
        String state =
            status.isDone()
                ? "has already finished"
                : "is missing nothing: the rest is in the queue";
        terminal.note(path + " " + state);
        return 0;
      }
      status.requireSound();
      SlurmJob job =
          new SlurmJob(before.with(before.options().and(changes), throttle.or(before.throttle())));
      new Folder(path).delete(JobScripts.MERGE_STOPS);
      if (!idle.isEmpty()) {
        ShardStatus first = status.shards().getFirst();
        boolean needsWarmup = first.header().isEmpty() || first.isInPilots();
        idle.forEach(index -> new Folder(path).delete("shard-" + index + JobScripts.STOPS));
        job.submitArray(idle, needsWarmup && Files.exists(path.resolve(Part.PILOTS.script)), queue);
        terminal.note("submitted shards " + Ranges.of(idle));
      }
      return job.submitMerge(queue, terminal);
    }
  }

  private Submission submission() {
    String none =
        path + " holds no " + Submission.NAME + " from gridlock submit; see gridlock status";
    Submission submission = Submission.in(path).orElseThrow(() -> new BadInputException(none));
    // The scripts of a copy would write to the original.
    String moved =
        "%s was submitted as %s, where its scripts would run; move it back"
            .formatted(path, submission.out());
    try {
      if (!Files.isSameFile(path, submission.out())) {
        throw new BadInputException(moved);
      }
    } catch (IOException e) {
      throw new BadInputException(moved, e);
    }
    return submission;
  }
}
