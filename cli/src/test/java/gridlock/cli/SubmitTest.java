package gridlock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridlock.cli.output.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubmitTest {
  private static final String AWKWARD = "it's a \"$(folder)\" 100%a";

  @TempDir Path folder;

  @Test
  void shardsThroughSlurmEqualTheWholeRunDespiteARequeue(@TempDir Path home) throws Exception {
    assumeTrue(Slurm.isInstalled(), "Slurm and munge are not installed");
    Path place = Files.createDirectory(folder.resolve(AWKWARD));
    Path graph = place.resolve("a graph");
    Cli.ok("graph write lattice:L=12 --out {}", graph);
    Path launcher =
        Files.writeString(
            place.resolve("launcher"), "#!/bin/sh\nexec " + Shell.line(Cli.java()) + " \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Path out = place.resolve("out");
    String job =
        "run --graph {} --p 0.12 --eta 0.9 --seed 1 --scheme pairwise --replicas 45 --warmup 20000 --time 30000 --out {}";
    try (Slurm slurm = new Slurm(home)) {
      slurm.start();
      List<String> submit = Cli.java("-Dgridlock.launcher=" + launcher);
      submit.addAll(
          Cli.words(
              "submit --shards 3 --cpus-per-task 1 -p all --time=10 -- "
                  + job
                  + " --backend scalar --checkpoint-every 0.2",
              graph,
              out));
      String said = slurm.run(submit);
      Matcher array = Pattern.compile("job array (\\d+)").matcher(said);
      assertThat(array.find()).as(said).isTrue();
      slurm.await(
          "a second checkpoint",
          () -> Files.exists(out.resolve("shard-0/checkpoint.previous.bin")));
      assertThat(slurm.run(List.of("scontrol", "requeue", array.group(1) + "_0"))).isEmpty();
      slurm.await("an empty queue", () -> slurm.run(List.of("squeue", "-h")).isBlank());
    }
    assertThat(Files.readString(out.resolve("shard-0.log")))
        .contains("stopped and saved", "1 thread");
    Cli.ok(job, graph, folder.resolve("whole"));
    assertThat(Cli.data(out)).isEqualTo(Cli.data(folder.resolve("whole")));
    assertThat(out.resolve("report.html")).exists();
  }

  @Test
  void aDryRunPrintsAScriptThatPassesWordsOnAsData() throws Exception {
    Path out = folder.resolve(AWKWARD);
    System.setProperty("gridlock.launcher", "echo");
    Cli dry;
    try {
      dry =
          Cli.ok(
              "submit --dry-run --shards 4 --gpus=1 -A physics -- escape --graph lattice:L=4 --p 0.2 --out {}",
              out);
    } finally {
      System.clearProperty("gridlock.launcher");
    }
    assertThat(folder).isEmptyDirectory();
    assertThat(dry.err().lines().filter(line -> line.startsWith("sbatch")).toList())
        .satisfiesExactly(
            array -> assertThat(array).contains("--array=0-3", "--gpus=1 -A physics"),
            merge -> assertThat(merge).contains("afterok", "-A physics").doesNotContain("--gpus"));
    ProcessBuilder task = new ProcessBuilder("bash", "-c", dry.out());
    task.environment().putAll(Map.of("SLURM_ARRAY_TASK_ID", "2", "SLURM_CPUS_PER_TASK", "6"));
    assertThat(new String(task.start().getInputStream().readAllBytes(), UTF_8))
        .contains("--seed=", "--shard 2/4 --out " + out + "/shard-2 ", "--threads 6");
  }

  @Test
  void badSettingsShowBeforeAnythingIsSubmitted() {
    Cli result =
        Cli.run(
            "submit --shards 4 -- run --graph lattice:L=4 --p 0.1 --dt 3 --out {}",
            folder.resolve("out"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("--dt");
    assertThat(folder).isEmptyDirectory();
  }
}
