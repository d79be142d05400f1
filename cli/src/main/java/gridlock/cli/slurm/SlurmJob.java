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

/** Submits a job array of shards, any pilots that they wait for, and the job that merges them. */
final class SlurmJob {
  private static final List<String> FILES =
      List.of(
          JobScripts.PILOTS, JobScripts.TASK, JobScripts.MERGE, Submission.NAME, PinnedBuild.NAME);

  private final Path out;
  private final SlurmCommands slurm;
  private Submission submission;
  private String pilots = "";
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
  String commands(ExperimentCommand command) {
    boolean shared = JobScripts.sharesPilots(command, submission.shards());
    return (shared ? Shell.line(pilotsLine()) + "\n" : "")
        + Shell.line(arrayLine(all(), shared ? "PILOTS_JOB_ID" : ""))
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
              out, report, directives(options("merge"), submission.options().forMerge())));
      submission.write();
      if (JobScripts.sharesPilots(command, submission.shards())) {
        folder.write(
            JobScripts.PILOTS,
            JobScripts.pilots(
                out,
                command,
                submission.shards(),
                directives(options("pilots"), submission.options().lasting())));
        submitPilots(JobQueue.EMPTY);
      }
      submitArray(all());
    } catch (BadInputException | UncheckedIOException e) {
      if (array.isEmpty() && !pilots.isEmpty()) {
        slurm.scancel(pilots, submission.cluster());
      }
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

  /** Makes the next array wait for the pilots: those in the queue, or else new ones. */
  void submitPilots(JobQueue earlier) {
    if (earlier.pilots().isEmpty()) {
      Submitted job = slurm.sbatch(pilotsLine());
      pilots = job.id();
      record(job);
    } else {
      pilots = earlier.pilots().getFirst().id();
    }
  }

  void submitArray(List<Integer> shards) {
    Submitted job = slurm.sbatch(arrayLine(shards, pilots));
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
    terminal
        .out()
        .println(
            (pilots.isEmpty() ? "" : "pilot job " + pilots + ", ")
                + tasks
                + "merge job "
                + merge.id()
                + cluster);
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

  /** Of the pilots or the merge. */
  private List<String> options(String part) {
    return List.of(
        "--job-name=gridlock-" + part,
        log(part + ".log"),
        "--open-mode=append",
        "--requeue",
        submission.options().signal());
  }

  private List<String> pilotsLine() {
    return sbatchLine(options("pilots"), List.of(), submission.options(), JobScripts.PILOTS);
  }

  /** The user's holds and dependencies are for the job that runs first. */
  private List<String> arrayLine(List<Integer> shards, String pilotJob) {
    return pilotJob.isEmpty()
        ? sbatchLine(arrayOptions(shards), List.of(), submission.options(), JobScripts.TASK)
        : sbatchLine(
            arrayOptions(shards),
            List.of("afterok:" + pilotJob),
            submission.options().lasting(),
            JobScripts.TASK);
  }

  private List<String> mergeLine(List<String> conditions) {
    return sbatchLine(
        options("merge"), conditions, submission.options().forMerge(), JobScripts.MERGE);
  }

  /** Repeats the script's own options, as SBATCH_ variables would override those. */
  private List<String> sbatchLine(
      List<String> own, List<String> conditions, SbatchOptions users, String script) {
    List<String> waits =
        conditions.isEmpty()
            ? List.of()
            : List.of("--dependency=" + String.join(",", conditions), "--kill-on-invalid-dep=yes");
    return Stream.of(
            List.of("sbatch", "--parsable"),
            own,
            waits,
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
