package gridlock.cli.slurm;

import gridlock.cli.experiments.ExperimentCommand;
import gridlock.cli.output.Shell;
import gridlock.internal.store.CheckpointFile;
import java.util.ArrayList;
import java.util.List;

/** The scripts that Slurm runs. They use no arrays, which bash before 4.4 refuses when empty. */
record JobScripts(Submission submission, ExperimentCommand command, boolean report) {
  /** The pilots begin the first shard, and the others take the warm-up from its checkpoint. */
  private static final String PILOTS_FOLDER = "shard-0";

  /** What the name of a task's list of stops ends in. */
  static final String STOPS = ".stops";

  static final String MERGE_STOPS = "merge" + STOPS;

  /** In their order. */
  List<Part> parts() {
    boolean sharesPilots = command.hasPilots() && submission.shards() > 1;
    return sharesPilots ? List.of(Part.values()) : List.of(Part.ARRAY, Part.MERGE);
  }

  String text(Part part) {
    String words = Shell.line(command.words());
    String first = in(PILOTS_FOLDER);
    return switch (part) {
      case PILOTS -> {
        String start = words + " --shard 0/" + submission.shards();
        yield script(part, "The pilots", first, start, " --pilots-only" + threads());
      }
      case ARRAY -> {
        String start =
            words
                + (parts().contains(Part.PILOTS) ? " --pilots " + first : "")
                + " --shard \"$SLURM_ARRAY_TASK_ID/%s\"".formatted(submission.shards());
        yield script(part, "One shard", in("shard-") + "$SLURM_ARRAY_TASK_ID", start, threads());
      }
      case MERGE -> {
        String start = "merge \"$folder\"" + (report ? "" : " --no-report");
        yield script(part, "The merge", Shell.quote(submission.out().toString()), start, "");
      }
    };
  }

  /** {@code start} begins the work, and {@code flags} go with it and with resume. */
  private String script(Part part, String title, String folder, String start, String flags) {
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
            directives(part),
            Shell.quote(PinnedBuild.launcher(submission.out()).toString()),
            folder,
            CheckpointFile.NAME,
            CheckpointFile.PREVIOUS,
            flags,
            start,
            part == Part.ARRAY ? "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" : "$SLURM_JOB_ID",
            part == Part.MERGE ? "$folder/" + MERGE_STOPS : "$folder" + STOPS,
            title);
  }

  /** The driver shows a task only the GPUs that Slurm gave it. CPUs need a count. */
  private String threads() {
    return command.hardware.hasThreads()
        ? ""
        : " --threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";
  }

  private String in(String name) {
    return Shell.quote(submission.out().resolve(name).toString());
  }

  private String directives(Part part) {
    List<String> lines = new ArrayList<>();
    submission.ownOptions(part, submission.all()).forEach(option -> lines.add(quote(option)));
    for (List<String> words : submission.options().lasting().of(part).groups()) {
      lines.add(String.join(" ", words.stream().map(JobScripts::quote).toList()));
    }
    return "#SBATCH " + String.join("\n#SBATCH ", lines);
  }

  /** For sbatch's own parser, to which a backslash is an escape within any quotes. */
  private static String quote(String word) {
    return Shell.quote(word).equals(word)
        ? word
        : '"' + word.replaceAll("[\\\\\"]", "\\\\$0") + '"';
  }
}
