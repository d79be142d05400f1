package gridlock.cli.slurm;

import gridlock.cli.slurm.SlurmCommands.Queued;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A submission's tasks and merges that Slurm has not ended. */
record JobQueue(List<Queued> tasks, List<Queued> merges) {
  static final JobQueue EMPTY = new JobQueue(List.of(), List.of());

  static JobQueue of(Submission submission) {
    List<Queued> all =
        new SlurmCommands(submission.directory()).squeue(submission.jobs(), submission.cluster());
    // Slurm uses its numbers again, so the script tells whether a job is still this one.
    String task = submission.out().resolve(JobScripts.TASK).toString();
    String merge = submission.out().resolve(JobScripts.MERGE).toString();
    return new JobQueue(
        all.stream()
            .filter(job -> job.script().equals(task) && job.task().matches("\\d{1,9}"))
            .toList(),
        all.stream().filter(job -> job.script().equals(merge)).toList());
  }

  /** Slurm's state of each shard that it holds. */
  Map<Integer, String> states() {
    return tasks.stream()
        .collect(
            Collectors.toMap(
                job -> Integer.valueOf(job.task()), Queued::state, (_, later) -> later));
  }

  List<String> arrays() {
    return tasks.stream().map(Queued::id).distinct().toList();
  }
}
