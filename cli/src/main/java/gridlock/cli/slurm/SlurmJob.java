package gridlock.cli.slurm;

import gridlock.BadInputException;
import gridlock.cli.experiments.ExperimentCommand;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Shell;
import gridlock.cli.slurm.SlurmCommands.Submitted;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import gridlock.internal.store.Ranges;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Submits a job array of shards, and the job that merges them. */
final class SlurmJob {
  private static final List<String> FILES =
      List.of(JobScripts.TASK, JobScripts.MERGE, Submission.NAME, PinnedBuild.NAME);

  private final Path out;
  private final SlurmCommands slurm;
  private Submission submission;
  private String array = "";

  SlurmJob(Submission submission) {
    this.submission = submission;
    out = submission.out();
    slurm = new SlurmCommands(submission.directory());
    if (out.toString().matches("(?s).*[\\\\\\r\\n].*")) {
      throw new BadInputException(
          "--out: Slurm cannot write its logs to a path with a backslash or a line break");
    }
  }

  /** Refuses a folder in which {@link #start} would overwrite something. */
  void requireUnused() {
    for (String name : FILES) {
      if (Files.exists(out.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            "--out %s already holds a submitted job (%s); see gridlock status, or choose another folder"
                .formatted(out, name));
      }
    }
  }

  String script(ExperimentCommand command) {
    return JobScripts.task(
        out,
        command,
        submission.shards(),
        directives(arrayOptions(all()), submission.options().lasting()));
  }

  /** What {@link #start} and {@link #submitMerge} would run. */
  String commands() {
    return Shell.line(arrayLine(all()))
        + "\n"
        + Shell.line(mergeLine(List.of("afterok:ARRAY_JOB_ID")));
  }

  /** Writes the job's files and submits all its shards, or leaves no file behind. */
  void start(ExperimentCommand command, boolean report) {
    try {
      PinnedBuild.copyTo(out);
      Folder folder = new Folder(out);
      folder.write(JobScripts.TASK, script(command));
      folder.write(
          JobScripts.MERGE,
          JobScripts.merge(
              out, report, directives(mergeOptions(), submission.options().forMerge())));
      submission.write();
      submitArray(all());
    } catch (BadInputException | UncheckedIOException e) {
      for (String name : array.isEmpty() ? FILES : List.<String>of()) {
        try {
          Folder.deleteTree(out.resolve(name));
        } catch (IOException also) {
          e.addSuppressed(also);
        }
      }
      throw e;
    }
  }

  void submitArray(List<Integer> shards) {
    Submitted job = slurm.sbatch(arrayLine(shards));
    array = job.id();
    record(job);
  }

  /**
   * Submits a merge that follows the new array and the earlier ones, in place of earlier merges.
   * Returns the exit status.
   */
  int submitMerge(JobQueue earlier, Terminal terminal) {
    List<String> conditions = new ArrayList<>();
    if (!array.isEmpty()) {
      conditions.add("afterok:" + array);
    }
    // An earlier array may have tasks that failed, and which the new one repeats.
    earlier.arrays().forEach(id -> conditions.add("afterany:" + id));
    Submitted merge;
    try {
      merge = slurm.sbatch(mergeLine(conditions));
    } catch (BadInputException e) {
      if (array.isEmpty()) {
        throw e;
      }
      terminal.error("job array " + array + " is submitted, but not its merge: " + e.getMessage());
      terminal.note(
          "when it ends, run: bash " + Shell.quote(out.resolve(JobScripts.MERGE).toString()));
      return ExitStatus.FAILED;
    }
    record(merge);
    for (SlurmCommands.Queued old : earlier.merges()) {
      if (!slurm.scancel(old.id(), submission.cluster())) {
        terminal.warn("cannot cancel the earlier merge job " + old.id());
      }
    }
    String cluster = merge.cluster().isEmpty() ? "" : " on cluster " + merge.cluster();
    String tasks = array.isEmpty() ? "" : "job array " + array + ", ";
    terminal.out().println(tasks + "merge job " + merge.id() + cluster);
    terminal.note(
        "results will be in %s; follow it with: gridlock status %s"
            .formatted(out, Shell.quote(out.toString())));
    return 0;
  }

  private void record(Submitted job) {
    submission = submission.with(job);
    try {
      submission.write();
    } catch (UncheckedIOException e) {
      throw new UncheckedIOException(
          "job " + job.id() + " is submitted, but " + e.getMessage(), new IOException(e));
    }
  }

  private List<Integer> all() {
    return IntStream.range(0, submission.shards()).boxed().toList();
  }

  private List<String> arrayOptions(List<Integer> shards) {
    String throttle = submission.throttle() == 0 ? "" : "%" + submission.throttle();
    return List.of(
        "--job-name=gridlock",
        log("shard-%a.log"),
        "--open-mode=append",
        "--requeue",
        submission.options().signal(),
        "--array=" + Ranges.of(shards) + throttle);
  }

  private List<String> mergeOptions() {
    return List.of(
        "--job-name=gridlock-merge", log("merge.log"), "--open-mode=append", "--requeue");
  }

  private List<String> arrayLine(List<Integer> shards) {
    return sbatchLine(arrayOptions(shards), submission.options(), JobScripts.TASK);
  }

  private List<String> mergeLine(List<String> conditions) {
    List<String> own = new ArrayList<>(mergeOptions());
    if (!conditions.isEmpty()) {
      own.addAll(
          List.of("--dependency=" + String.join(",", conditions), "--kill-on-invalid-dep=yes"));
    }
    return sbatchLine(own, submission.options().forMerge(), JobScripts.MERGE);
  }

  /** Repeats the script's own options, as SBATCH_ variables would override those. */
  private List<String> sbatchLine(List<String> own, SbatchOptions users, String script) {
    return Stream.of(
            List.of("sbatch", "--parsable"),
            own,
            users.on(submission.cluster()).words(),
            List.of(out.resolve(script).toString()))
        .flatMap(List::stream)
        .toList();
  }

  /** Slurm reads a % in a log's path as a pattern. */
  private String log(String name) {
    return "--output=" + out.toString().replace("%", "%%") + "/" + name;
  }

  private static List<List<String>> directives(List<String> own, SbatchOptions users) {
    return Stream.concat(own.stream().map(List::of), users.groups().stream()).toList();
  }
}
