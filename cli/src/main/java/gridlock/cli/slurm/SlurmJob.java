package gridlock.cli.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.BadInputException;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Shell;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.FolderLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One script that serves both a job array of shards and the job that merges them. */
final class SlurmJob {
  private static final String SCRIPT = "job.sh";

  /** The sbatch options that say where a job may run and who pays, which the merge needs too. */
  private static final Pattern FOR_MERGE =
      Pattern.compile(
          "(?s)(--(partition|account|qos|reservation|clusters|time|mem|mail-user|wckey|comment|export)(=.*)?|-[pAqMt].*)");

  private static final Pattern RESERVED =
      Pattern.compile("(?s)(--(array|wrap|parsable|no-requeue)(=.*)?|-a.*)");

  private final List<String> command;
  private final int shards;
  private final List<String> options;
  private final Folder folder;
  private final Path out;
  private final String launcher = System.getProperty("gridlock.launcher", "gridlock");

  SlurmJob(List<String> command, int shards, List<String> options, Folder folder) {
    this.command = command;
    this.shards = shards;
    this.options = options;
    this.folder = folder;
    out = folder.path().toAbsolutePath();
    if (out.toString().contains("\\")) {
      throw new BadInputException("--out: Slurm cannot write its logs to a path with a backslash");
    }
    for (int k = 0; k < options.size(); k++) {
      if (RESERVED.matcher(options.get(k)).matches()) {
        throw new BadInputException(
            "submit sets the job array itself; leave out " + options.get(k));
      }
      if (!options.get(k).startsWith("-") && (k == 0 || !options.get(k - 1).matches("-[^=]+"))) {
        throw new BadInputException(
            "'" + options.get(k) + "' is no sbatch option; the command goes after --");
      }
    }
  }

  String script() {
    boolean ownThreads = command.stream().anyMatch(word -> word.startsWith("--threads="));
    return """
        #!/bin/bash
        # One shard of a Gridlock job or, with the argument "merge", their merge.
        set -euo pipefail
        gridlock=%s
        out=%s
        if [ "${1:-}" = merge ]; then
          exec "$gridlock" merge "$out" --out "$out"
        fi
        folder=$out/shard-$SLURM_ARRAY_TASK_ID
        # The driver shows a task only the GPUs that Slurm gave it. CPUs need a count.
        threads=(%s)
        # A requeued task finds its checkpoint. exec lets Slurm's SIGTERM reach Gridlock, which saves.
        if [ -e "$folder/%s" ] || [ -e "$folder/%s" ]; then
          exec "$gridlock" resume "$folder" "${threads[@]}"
        fi
        exec "$gridlock" %s \\
          --shard "$SLURM_ARRAY_TASK_ID/%s" --out "$folder" --no-report "${threads[@]}"
        """
        .formatted(
            Shell.quote(launcher),
            Shell.quote(out.toString()),
            ownThreads ? "" : "--threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"",
            CheckpointFile.NAME,
            CheckpointFile.PREVIOUS,
            Shell.line(command),
            shards);
  }

  /** What {@link #submit} would run. */
  String commands() {
    return Shell.line(array()) + "\n" + Shell.line(merge("ARRAY_JOB_ID"));
  }

  int submit(Terminal terminal) {
    FolderLock lock = folder.claim(false, terminal::warn);
    String array;
    try (lock) {
      if (Files.exists(out.resolve(SCRIPT))) {
        throw new BadInputException(
            "--out "
                + folder.path()
                + " already holds a submitted job ("
                + SCRIPT
                + "); choose another folder");
      }
      folder.write(SCRIPT, script());
      try {
        array = sbatch(array());
      } catch (BadInputException e) {
        folder.delete(SCRIPT);
        throw e;
      }
    }
    try {
      terminal.out().println("job array " + array + ", merge job " + sbatch(merge(array)));
    } catch (BadInputException e) {
      terminal.error("job array " + array + " is submitted, but not its merge: " + e.getMessage());
      terminal.note(
          "when it ends, run: gridlock "
              + Shell.line(List.of("merge", out.toString(), "--out", out.toString())));
      return ExitStatus.FAILED;
    }
    terminal.note("results will be in " + folder.path());
    return 0;
  }

  private List<String> array() {
    return sbatchLine(
        List.of("--job-name=gridlock", log("shard-%a.log"), "--array=0-" + (shards - 1)),
        options,
        List.of());
  }

  private List<String> merge(String array) {
    List<String> kept = new ArrayList<>();
    boolean keeping = false;
    for (String option : options) {
      keeping = option.startsWith("-") ? FOR_MERGE.matcher(option).matches() : keeping;
      if (keeping) {
        kept.add(option);
      }
    }
    return sbatchLine(
        List.of(
            "--job-name=gridlock-merge",
            log("merge.log"),
            "--dependency=afterok:" + array,
            "--kill-on-invalid-dep=yes"),
        kept,
        List.of("merge"));
  }

  /** Slurm reads a % in a log's path as a pattern. */
  private String log(String name) {
    return "--output=" + out.toString().replace("%", "%%") + "/" + name;
  }

  private List<String> sbatchLine(List<String> own, List<String> users, List<String> arguments) {
    List<String> start = List.of("sbatch", "--parsable", "--requeue", "--open-mode=append");
    return Stream.of(start, own, users, List.of(out.resolve(SCRIPT).toString()), arguments)
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the job's id. */
  private static String sbatch(List<String> line) {
    try {
      Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
      process.getOutputStream().close();
      String said = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      Matcher id = Pattern.compile("(?m)^(\\d+)(;.*)?$").matcher(said);
      if (process.onExit().join().exitValue() != 0 || !id.find()) {
        throw new BadInputException("sbatch refused the job: " + said);
      }
      return id.group(1);
    } catch (IOException e) {
      throw new BadInputException(
          "sbatch cannot be started; is this a Slurm cluster? (--dry-run prints the script)", e);
    }
  }
}
