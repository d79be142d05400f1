package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.internal.store.CheckpointFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes, really killed. */
class RestartTest {
  private static final int KILLS = 10;
  private static final String MODEL =
      " --graph lattice:L=12 --eta 0.9 --seed 1 --scheme pairwise --no-report";
  private static final String SLOWLY = " --backend scalar --threads 2 --checkpoint-every 0.02";
  private static final String RUN = "run --p 0.12 --replicas 70 --warmup 5000 --time 75000" + MODEL;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        RUN,
        "sweep --p 0.1,0.2 --hysteresis --replicas 70 --warmup 2000 --time 18000" + MODEL,
        "escape --p 0.157 --replicas 400" + MODEL
      })
  void killsChangeNoResult(String line) throws Exception {
    Path out = folder.resolve("killed");
    SplittableRandom random = new SplittableRandom(1);
    for (int kill = 0; kill < KILLS; kill++) {
      Process process =
          kill == 0 ? Cli.start(line + SLOWLY + " --out {}", out) : Cli.start("resume {}", out);
      awaitStart(process, out);
      Thread.sleep(random.nextInt(150));
      // Every other kill waits for a checkpoint that is being written.
      while (kill % 2 == 1
          && process.isAlive()
          && !Files.exists(out.resolve("checkpoint.bin.partial"))) {
        Thread.onSpinWait();
      }
      assertThat(process.destroyForcibly().waitFor()).as("status after SIGKILL").isEqualTo(137);
    }
    Cli.ok("resume {} --backend vector --threads 3 --checkpoint-every 60", out);
    Cli.ok(line + " --out {}", folder.resolve("whole"));
    assertThat(Cli.data(out)).isEqualTo(Cli.data(folder.resolve("whole")));
    assertThat(out.resolve("report.html")).as("the page, despite --no-report").doesNotExist();
    assertThat(Cli.ok("resume {}", out).err()).contains("already finished");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "USR1"})
  void aSignalledJobSavesAndSaysHowToGoOn(String signal) throws Exception {
    Path out = folder.resolve("a job");
    Process process = Cli.start(RUN + " --backend scalar --out {}", out);
    BufferedReader said = awaitStart(process, out);
    assertThat(Cli.run("resume {}", out).err()).contains("in use by another");
    new ProcessBuilder("bash", "-c", "kill -" + signal + " " + process.pid()).start().waitFor();
    assertThat(said.lines()).anyMatch(text -> text.contains("gridlock resume '" + out + "'"));
    assertThat(process.waitFor()).isEqualTo(signal.equals("TERM") ? 143 : 138);
    assertThat(CheckpointFile.latest(out, _ -> {}).header().timing().nodeTime()).isPositive();
    assertThat(Cli.run(RUN + " --out {}", out).err()).contains("gridlock resume");
  }

  @Test
  void aGraphFileMayMoveButNotChange() throws IOException {
    Path graph = Files.writeString(folder.resolve("graph.txt"), "1 2\n2 3\n3 1\n3 4\n");
    Path out = folder.resolve("out");
    Cli.ok("run --graph {} --p 0.1 --seed 1 --scheme pairwise --shard 0/2 --out {}", graph, out);
    Path moved = Files.move(graph, folder.resolve("moved.txt"));
    Files.writeString(graph, "1 2\n2 3\n3 1\n2 4\n");
    Cli refused = Cli.run("resume {}", out);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("has the --graph file changed");
    Cli.ok("resume {} --graph {}", out, moved);
    Cli.ok("resume {}", out);
  }

  @Test
  void aFilesNewPlaceIsStoredBeforeAnyWork() throws Exception {
    Path graph = Files.writeString(folder.resolve("graph.txt"), "1 2\n2 3\n3 1\n3 4\n");
    Path out = folder.resolve("out");
    Process first =
        Cli.start("run --graph {} --p 0.1 --time 1e9 --checkpoint-every 0 --out {}", graph, out);
    awaitStart(first, out);
    first.toHandle().destroy();
    first.waitFor();
    Path moved = Files.move(graph, folder.resolve("moved.txt"));
    Process second = Cli.start("resume {} --graph {}", out, moved);
    try {
      Cli.await(
          "the new place",
          () ->
              CheckpointFile.latest(out, _ -> {}).header().command().contains("--graph=" + moved));
    } finally {
      second.destroyForcibly().waitFor();
    }
  }

  /** Returns the rest of standard error, once the job has a checkpoint and is about to work. */
  private static BufferedReader awaitStart(Process process, Path out) throws Exception {
    BufferedReader said = process.errorReader();
    List<String> lines = new ArrayList<>();
    do {
      lines.add(said.readLine());
      assertThat(lines).doesNotContainNull();
    } while (!lines.getLast().contains("back end"));
    while (!CheckpointFile.existsIn(out) && process.isAlive()) {
      Thread.sleep(1);
    }
    return said;
  }
}
