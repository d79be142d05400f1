package gridlock.cli.slurm;

import gridlock.BadInputException;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Shell;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.StringJoiner;

/** Submits a job array of shards, any pilots that they wait for, and the job that merges them. */
final class SlurmJob {
  private static final List<String> FILES =
      List.of(
          Part.PILOTS.script,
          Part.ARRAY.script,
          Part.MERGE.script,
          Submission.NAME,
          PinnedBuild.NAME);

  private final Path out;
  private final SlurmCommands slurm;

  /** Slurm's numbers for the parts so far, of which the next waits for the last. */
  private final SequencedMap<Part, String> ids = new LinkedHashMap<>();

  private Submission submission;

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

  /** Shows the command that would submit the part, in place of submitting it. */
  void pretend(Part part, Terminal terminal) {
    terminal.note(Shell.line(line(part, submission.all(), JobQueue.EMPTY)));
    ids.put(part, part + "_JOB_ID");
  }

  /** Writes the job's files and submits all its shards, or leaves no file behind. */
  void start(JobScripts scripts) {
    try {
      PinnedBuild.copyTo(out);
      scripts.parts().forEach(part -> new Folder(out).write(part.script, scripts.text(part)));
      submission.write();
      submitArray(submission.all(), scripts.parts().contains(Part.PILOTS), JobQueue.EMPTY);
    } catch (BadInputException | UncheckedIOException e) {
      if (!ids.containsKey(Part.ARRAY)) {
        ids.values().forEach(pilots -> slurm.scancel(pilots, submission.cluster()));
        for (String name : FILES) {
          try {
            Folder.deleteTree(out.resolve(name));
          } catch (IOException also) {
            e.addSuppressed(also);
          }
        }
      }
      throw e;
    }
  }

  /** The pilots that the shards wait for are those in the queue, or else new ones. */
  void submitArray(List<Integer> shards, boolean afterPilots, JobQueue earlier) {
    if (!earlier.pilots().isEmpty()) {
      ids.put(Part.PILOTS, earlier.pilots().getFirst().id());
    } else if (afterPilots) {
      submit(Part.PILOTS, shards, earlier);
    }
    submit(Part.ARRAY, shards, earlier);
  }

  /**
   * Submits a merge that follows the new array and the earlier ones, in place of earlier merges.
   * The caller holds the folder's lock, as this rewrites job.json. Returns the exit status.
   */
  int submitMerge(JobQueue earlier, Terminal terminal) {
    try {
      submit(Part.MERGE, List.of(), earlier);
    } catch (BadInputException e) {
      String array = ids.get(Part.ARRAY);
      if (array == null) {
        throw e;
      }
      terminal.error("job array " + array + " is submitted, but not its merge: " + e.getMessage());
      terminal.note("when it ends, run: bash " + Shell.quote(submission.script(Part.MERGE)));
      return ExitStatus.FAILED;
    }
    for (SlurmCommands.Queued old : earlier.merges()) {
      if (!slurm.scancel(old.id(), submission.cluster())) {
        terminal.warn("cannot cancel the earlier merge job " + old.id());
      }
    }
    StringJoiner jobs = new StringJoiner(", ");
    ids.forEach((part, id) -> jobs.add(part.label + " " + id));
    String cluster = submission.cluster().isEmpty() ? "" : " on cluster " + submission.cluster();
    terminal.out().println(jobs + cluster);
    terminal.note(
        "results will be in %s; follow it with: gridlock status %s"
            .formatted(out, Shell.quote(out.toString())));
    return 0;
  }

  private void submit(Part part, List<Integer> shards, JobQueue earlier) {
    SlurmCommands.Submitted job = slurm.sbatch(line(part, shards, earlier));
    ids.put(part, job.id());
    submission = submission.with(job);
    try {
      submission.write();
    } catch (UncheckedIOException e) {
      throw new UncheckedIOException(
          "job " + job.id() + " is submitted, but " + e.getMessage(), new IOException(e));
    }
  }

  private List<String> line(Part part, List<Integer> shards, JobQueue earlier) {
    List<String> conditions = new ArrayList<>();
    SbatchOptions users = submission.options().of(part);
    if (!ids.isEmpty()) {
      conditions.add("afterok:" + ids.sequencedValues().getLast());
      // The user's holds and dependencies are for the job that runs first.
      users = users.lasting();
    }
    if (part == Part.MERGE) {
      // An earlier array may have tasks that failed, and which the new one repeats.
      earlier.arrays().forEach(id -> conditions.add("afterany:" + id));
    }
    List<String> line = new ArrayList<>(List.of("sbatch", "--parsable"));
    // The script's own options are repeated, as SBATCH_ variables would override those.
    line.addAll(submission.ownOptions(part, shards));
    if (!conditions.isEmpty()) {
      line.add("--dependency=" + String.join(",", conditions));
      line.add("--kill-on-invalid-dep=yes");
    }
    line.addAll(users.on(submission.cluster()).words());
    line.add(submission.script(part));
    return line;
  }
}
