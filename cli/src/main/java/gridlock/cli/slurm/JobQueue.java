package gridlock.cli.slurm;

import gridlock.cli.slurm.SlurmCommands.Queued;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A submission's pilots, tasks and merges that Slurm has not ended. */
record JobQueue(List<Queued> pilots, List<Queued> tasks, List<Queued> merges) {
  static final JobQueue EMPTY = new JobQueue(List.of(), List.of(), List.of());

  static JobQueue of(Submission submission) {
    List<Queued> all =
        new SlurmCommands(submission.directory()).squeue(submission.jobs(), submission.cluster());
    // Slurm uses its numbers again, so the script tells whether a job is still this one.
    Function<Part, Stream<Queued>> running =
        part -> all.stream().filter(job -> job.script().equals(submission.script(part)));
    return new JobQueue(
        running.apply(Part.PILOTS).toList(),
        running.apply(Part.ARRAY).filter(job -> job.task().matches("\\d{1,9}")).toList(),
        running.apply(Part.MERGE).toList());
  }

  /** Slurm's state of each shard that it holds. */
  Map<Integer, String> states() {
    Map<Integer, String> states = new HashMap<>();
    tasks.forEach(job -> states.put(Integer.valueOf(job.task()), job.state()));
    return states;
  }

  List<String> arrays() {
    return tasks.stream().map(Queued::id).distinct().toList();
  }
}
