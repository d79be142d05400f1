package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What submit writes and asks of Slurm, with scripts in the place of Slurm's commands. */
class SubmitTest {
  private static final String JOB =
      " -- run --graph lattice:L=4 --p 0.1 --scheme pairwise --out {}";

  /** A Gridlock during whose work Slurm sends $SIGNAL, and which has then done $WORK. */
  private static final String SIGNALLED =
      """
      if [ "$1" = status ]; then echo "  \\"node_time\\": $WORK,"; exit; fi
      trap 'exit 143' TERM
      kill -"$SIGNAL" $PPID
      while sleep 0.02; do :; done
      """;

  @TempDir Path folder;

  @Test
  void aDryRunPrintsAScriptThatPassesWordsOnAsData() throws Exception {
    Path out = folder.resolve("it's a \"$(folder)\" 100%a");
    Cli dry = Cli.ok("submit --dry-run --shards 4 --throttle 2 --gpus=1 -A physics" + JOB, out);
    assertThat(folder).isEmptyDirectory();
    assertThat(dry.out()).contains("#SBATCH --array=0-3%2\n", "#SBATCH -A physics\n");
    assertThat(dry.err().lines().filter(line -> line.startsWith("sbatch")).toList())
        .satisfiesExactly(
            array -> assertThat(array).contains("--array=0-3%2", "--gpus=1 -A physics"),
            merge -> assertThat(merge).contains("afterok", "-A physics").doesNotContain("--gpus"));
    script(out.resolve("pinned-build/gridlock"), "echo \"$@\"");
    assertThat(task(dry.out(), Map.of("SLURM_CPUS_PER_TASK", "6")).out())
        .contains("--seed=", "--shard 2/4 --out " + out + "/shard-2 ", "--threads 6");
  }

  /** No setting of a newer bash brings back the old one's refusal of an empty array. */
  @Test
  void withItsOwnThreadsTheScriptExpandsNoArray() throws Exception {
    String script = Cli.ok("submit --dry-run --shards 4" + JOB + " --threads 3", folder).out();
    assertThat(script).doesNotContain("[@]", "[*]", "$@");
    script(folder.resolve("pinned-build/gridlock"), "echo \"$@\"");
    assertThat(task(script, Map.of()).out()).containsOnlyOnce("--threads").contains("--threads=3");
  }

  @Test
  void aTaskRequeuesItselfUntilItGetsNoFurther() throws Exception {
    String script = signalledTask();
    for (String work : List.of("0.0", "5.0", "5.0", "9.0", "9.0")) {
      assertThat(task(script, Map.of("SIGNAL", "USR1", "WORK", work)).out())
          .isEqualTo("requeue 70_2\n");
    }
    Cli stalled = task(script, Map.of("SIGNAL", "USR1", "WORK", "9.0"));
    assertThat(stalled.out()).isEmpty();
    assertThat(stalled.err()).contains("no progress", "--time");
    assertThat(stalled.status()).isEqualTo(1);
  }

  @Test
  void aCancelledTaskStaysCancelled() throws Exception {
    assertThat(task(signalledTask(), Map.of("SIGNAL", "TERM", "WORK", "1.0")))
        .isEqualTo(new Cli(143, "", ""));
  }

  @Test
  void theMergeAndAResubmitGoToTheClusterThatTookTheArray() throws Exception {
    SourceTree source = new SourceTree(folder);
    script(
        folder.resolve("bin/sbatch"), "echo \"sbatch $*\" >>calls; echo \"$(wc -l <calls);south\"");
    script(folder.resolve("bin/squeue"), "echo \"squeue $*\" >>calls");
    for (String line : List.of("submit --shards 2 -M north,south -t 5" + JOB, "resubmit {}")) {
      Cli result = Cli.finish(withScripts(source.launcher(line, folder.resolve("out"))).start());
      assertThat(result.out()).as(result.err()).contains("on cluster south");
    }
    List<String> calls = Files.readAllLines(folder.resolve("calls"));
    assertThat(calls.getFirst()).contains("-M north,south");
    assertThat(calls.subList(1, calls.size()))
        .hasSize(4)
        .allSatisfy(call -> assertThat(call).contains("--clusters=south").doesNotContain("north"));
  }

  @Test
  void shardsWaitForOnePilotJobAlsoWhenResubmitted() throws Exception {
    SourceTree source = new SourceTree(folder);
    Path out = folder.resolve("out");
    script(folder.resolve("bin/sbatch"), "echo \"$*\" >>calls; wc -l <calls");
    script(folder.resolve("bin/squeue"), "cat queue");
    for (String queue : List.of("none", "", "4 N/A PENDING " + out.resolve("pilots.sh"))) {
      Files.writeString(folder.resolve("queue"), queue);
      String line =
          queue.equals("none")
              ? "submit --shards 2 --dependency=after:77" + JOB + " --warmup auto"
              : "resubmit {}";
      Cli result = Cli.finish(withScripts(source.launcher(line, out)).start());
      assertThat(result.status()).as(result.err()).isZero();
    }
    assertThat(Files.readAllLines(folder.resolve("calls")))
        .map(call -> call.replaceAll(".*?(--dependency=(\\S+)|/(\\w+\\.sh)$)", "$2 $3").strip())
        .containsExactly(
            "after:77  pilots.sh",
            "afterok:1  job.sh",
            "afterok:2  merge.sh",
            "pilots.sh",
            "afterok:4  job.sh",
            "afterok:5  merge.sh",
            "afterok:4  job.sh",
            "afterok:7  merge.sh");
  }

  @Test
  void everyJobIsSubmittedWhileTheFolderIsHeld() throws Exception {
    SourceTree source = new SourceTree(folder);
    script(folder.resolve("bin/sbatch"), "[ -e out/.lease ] && echo 1");
    script(folder.resolve("bin/squeue"), "");
    for (String line : List.of("submit --shards 2" + JOB, "resubmit {}")) {
      Cli result = Cli.finish(withScripts(source.launcher(line, folder.resolve("out"))).start());
      assertThat(result.out()).as(result.err()).isEqualTo("job array 1, merge job 1\n");
    }
  }

  /** The first shard was damaged and removed, so its pilots wait in the queue once more. */
  @Test
  void waitingPilotsDoNotMakeAFinishedShardMissing() throws Exception {
    SourceTree source = new SourceTree(folder);
    Path out = folder.resolve("out");
    script(folder.resolve("bin/sbatch"), "echo \"$*\" >>calls; wc -l <calls");
    script(folder.resolve("bin/squeue"), "echo '1 N/A PENDING " + out.resolve("pilots.sh") + "'");
    String submit = "submit --shards 2" + JOB + " --warmup auto";
    assertThat(Cli.finish(withScripts(source.launcher(submit, out)).start()).status()).isZero();
    Cli.ok(
        "run --graph lattice:L=4 --p 0.1 --time 10 --seed 1 --shard 1/2 --no-report --out {}",
        out.resolve("shard-1"));
    Cli again = Cli.finish(withScripts(source.launcher("resubmit {}", out)).start());
    assertThat(again.err()).contains("submitted shards 0\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--mem=640G|--graph lattice:L=30000|0|too large to be checked in full here",
        "--mem-per-cpu 80G -c8|--graph lattice:L=30000|0|a task needs at least --mem=",
        "--mem=64G|--graph lattice:L=30000|2|too little: a task needs at least --mem=",
        "--mem=1|--graph lattice:L=100|2|too little: a task needs at least --mem=",
        "--mem=1G|--graph lattice:L=100|0|the settings are sound",
        "-t 5|--graph lattice:L=4 --dt 3|2|--dt",
        "--throttle 0|--graph lattice:L=4|2|--throttle",
        "--arr=0-3%2|--graph lattice:L=4|2|--throttle",
        "--signal=TERM@60|--graph lattice:L=4|2|B:USR1@SECONDS",
        "-t 5 run|--graph lattice:L=4|2|'run' is no sbatch option"
      })
  void settingsAreCheckedForTheTaskAndNotForThisMachine(
      String options, String job, int status, String message) {
    Cli result =
        Cli.run(
            "submit --dry-run --shards 2 "
                + options
                + " -- run --p 0.1 --scheme pairwise "
                + job
                + " --out {}",
            folder.resolve("out"));
    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(status);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void resubmitRefusesAFolderThatItsScriptsWouldNotUse() throws IOException {
    assertThat(Cli.run("resubmit --time=5 {}", folder).err()).contains("the folder first");
    assertThat(Cli.run("resubmit {}", folder).err()).contains("holds no job.json");
    Path record =
        Files.copy(Path.of("src/test/resources/job-1/job.json"), folder.resolve("job.json"));
    assertThat(Cli.run("resubmit {}", folder).err())
        .contains("was submitted as /scratch/results/long");
    Files.writeString(record, "{\n\"format\": 1,\n");
    assertThat(Cli.run("resubmit {}", folder).err()).contains(record + ":3");
    Files.writeString(record, "{\"format\": 2}");
    assertThat(Cli.run("status {}", folder).err()).contains("has format 2");
  }

  private String signalledTask() throws IOException {
    String script = Cli.ok("submit --dry-run --shards 4" + JOB, folder).out();
    script(folder.resolve("pinned-build/gridlock"), SIGNALLED);
    script(folder.resolve("bin/scontrol"), "echo \"$@\"");
    return script;
  }

  private Cli task(String script, Map<String, String> environment) throws Exception {
    ProcessBuilder task = withScripts(new ProcessBuilder("bash", "-c", script));
    task.environment().putAll(Map.of("SLURM_ARRAY_JOB_ID", "70", "SLURM_ARRAY_TASK_ID", "2"));
    task.environment().putAll(environment);
    return Cli.finish(task.start());
  }

  /** An empty configuration keeps any real Slurm command from looking for a cluster. */
  private ProcessBuilder withScripts(ProcessBuilder builder) {
    builder.environment().put("SLURM_CONF", "/dev/null");
    builder
        .environment()
        .put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    return builder.directory(folder.toFile());
  }

  private static void script(Path file, String body) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/bash\n" + body + "\n").toFile().setExecutable(true))
        .isTrue();
  }
}
