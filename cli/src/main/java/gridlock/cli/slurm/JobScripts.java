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

  /** What the name of a task's list of stops ends in. */
  static final String STOPS = ".stops";

  private JobScripts() {}

  static String task(Path out, ExperimentCommand command, int shards, List<List<String>> options) {
    return """
        #!/bin/bash
        # One shard of a Gridlock job. To submit again what is missing: gridlock resubmit FOLDER
        %1$s
        set -u
        gridlock=%2$s
        folder=%3$s/shard-$SLURM_ARRAY_TASK_ID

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
          "$gridlock" %7$s \\
            --shard "$SLURM_ARRAY_TASK_ID/%8$s" --out "$folder"%6$s &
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

        # A task that cannot get any further must not use up the allocation.
        work=$("$gridlock" status "$folder" --json 2>/dev/null | sed -n 's/^  "node_time": \\([^,]*\\).*/\\1/p')
        echo "${work:-0.0}" >>"$folder%9$s" || exit 1
        if [ "$(tail -n 3 "$folder%9$s" | grep -c -x -F "${work:-0.0}")" = 3 ]; then
          echo "gridlock: no progress in two time limits, so this task gives up; resubmit with a longer --time" >&2
          exit 1
        fi
        echo "the time limit is near; requeueing" >&2
        for pause in 0 5 10 20; do
          sleep "$pause"
          [ "$signal" = USR1 ] || break
          scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" && break
        done
        exit "$status"
        """
        .formatted(
            directives(options),
            Shell.quote(PinnedBuild.launcher(out).toString()),
            Shell.quote(out.toString()),
            CheckpointFile.NAME,
            CheckpointFile.PREVIOUS,
            // The driver shows a task only the GPUs that Slurm gave it. CPUs need a count.
            command.hardware.hasThreads()
                ? ""
                : " --threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"",
            Shell.line(command.words()),
            shards,
            STOPS);
  }

  static String merge(Path out, boolean report, List<List<String>> options) {
    return """
        #!/bin/bash
        # Merges the shards of a Gridlock job.
        %1$s
        exec %2$s merge %3$s --out %3$s%4$s
        """
        .formatted(
            directives(options),
            Shell.quote(PinnedBuild.launcher(out).toString()),
            Shell.quote(out.toString()),
            report ? "" : " --no-report");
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
