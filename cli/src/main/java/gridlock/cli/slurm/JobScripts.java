package gridlock.cli.slurm;

import gridlock.cli.experiments.ExperimentCommand;
import gridlock.cli.output.Shell;
import gridlock.internal.store.CheckpointFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The scripts that Slurm runs. They use no arrays, which bash before 4.4 refuses when empty. */
final class JobScripts {
  static final String TASK = "job.sh";
  static final String MERGE = "merge.sh";
  static final String PILOTS = "pilots.sh";

  /** The pilots begin the first shard, and the others take the warm-up from its checkpoint. */
  static final String PILOTS_FOLDER = "shard-0";

  /** What the name of a task's list of stops ends in. */
  static final String STOPS = ".stops";

  static final String MERGE_STOPS = "merge" + STOPS;

  private JobScripts() {}

  /**
   * What tells one script from another, in the shell's words.
   *
   * @param start the command that begins the work, but for its folder
   * @param flags for that command and for resume
   * @param id by which Slurm requeues it
   */
  private record Work(
      String title, String folder, String stops, String start, String flags, String id) {}

  static String task(Path out, ExperimentCommand command, int shards, List<List<String>> options) {
    String start =
        Shell.line(command.words())
            + (sharesPilots(command, shards) ? " --pilots " + in(out, PILOTS_FOLDER) : "");
    return script(
        out,
        options,
        new Work(
            "One shard",
            in(out, "shard-") + "$SLURM_ARRAY_TASK_ID",
            "$folder" + STOPS,
            start + " --shard \"$SLURM_ARRAY_TASK_ID/" + shards + '"',
            threads(command),
            "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"));
  }

  static boolean sharesPilots(ExperimentCommand command, int shards) {
    return command.hasPilots() && shards > 1;
  }

  static String pilots(
      Path out, ExperimentCommand command, int shards, List<List<String>> options) {
    return script(
        out,
        options,
        new Work(
            "The pilots",
            in(out, PILOTS_FOLDER),
            "$folder" + STOPS,
            Shell.line(command.words()) + " --shard 0/" + shards,
            " --pilots-only" + threads(command),
            "$SLURM_JOB_ID"));
  }

  static String merge(Path out, boolean report, List<List<String>> options) {
    return script(
        out,
        options,
        new Work(
            "The merge",
            Shell.quote(out.toString()),
            "$folder/" + MERGE_STOPS,
            "merge \"$folder\"" + (report ? "" : " --no-report"),
            "",
            "$SLURM_JOB_ID"));
  }

  private static String script(Path out, List<List<String>> options, Work work) {
    return """
        #!/bin/bash
        # %10$s of a Gridlock job. To submit again what is missing: gridlock resubmit FOLDER
        %1$s
        set -u
        gridlock=%2$s
        folder=%3$s
        stops=%9$s

        # Slurm sends USR1 ahead of the time limit, and TERM to end the task. Gridlock saves on either.
        pid= signal=
        stop() {
          signal=$1 woken=yes
          [ -z "$pid" ] || kill -TERM "$pid" 2>/dev/null
        }
        trap 'stop USR1' USR1
        trap 'stop TERM' TERM

        if [ -e "$folder/%4$s" ] || [ -e "$folder/%5$s" ]; then
          "$gridlock" resume "$folder"%6$s &
        else
          "$gridlock" %7$s --out "$folder"%6$s &
        fi
        pid=$! woken=yes
        [ -z "$signal" ] || stop "$signal"
        while [ -n "$woken" ]; do
          woken=
          wait "$pid"
          status=$?
        done
        pid=
        [ "$status" != 0 ] && [ "$signal" = USR1 ] || exit "$status"

        # The signal may have come too late to stop anything.
        state=$("$gridlock" status "$folder" --json 2>/dev/null)
        echo "$state" | grep -q '^  "finished": true' && exit 0

        # A task that cannot get any further must not use up the allocation.
        work=$(echo "$state" | sed -n 's/^  "node_time": \\([^,]*\\).*/\\1/p')
        echo "${work:-0.0}" >>"$stops" || exit 1
        if [ "$(tail -n 3 "$stops" | grep -c -x -F "${work:-0.0}")" = 3 ]; then
          echo "gridlock: no progress in two time limits, so this task gives up; resubmit with a longer --time" >&2
          exit 1
        fi
        echo "the time limit is near; requeueing" >&2
        for pause in 0 5 10 20; do
          sleep "$pause"
          [ "$signal" = USR1 ] || break
          scontrol requeue "%8$s" && break
        done
        exit "$status"
        """
        .formatted(
            directives(options),
            Shell.quote(PinnedBuild.launcher(out).toString()),
            work.folder,
            CheckpointFile.NAME,
            CheckpointFile.PREVIOUS,
            work.flags,
            work.start,
            work.id,
            work.stops,
            work.title);
  }

  /** The driver shows a task only the GPUs that Slurm gave it. CPUs need a count. */
  private static String threads(ExperimentCommand command) {
    return command.hardware.hasThreads()
        ? ""
        : " --threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";
  }

  private static String in(Path out, String name) {
    return Shell.quote(out.resolve(name).toString());
  }

  private static String directives(List<List<String>> options) {
    return options.stream()
        .map(
            words ->
                words.stream()
                    .map(JobScripts::quote)
                    .collect(Collectors.joining(" ", "#SBATCH ", "")))
        .collect(Collectors.joining("\n"));
  }

  /** For sbatch's own parser, to which a backslash is an escape within any quotes. */
  private static String quote(String word) {
    return Shell.quote(word).equals(word)
        ? word
        : '"' + word.replaceAll("[\\\\\"]", "\\\\$0") + '"';
  }
}
