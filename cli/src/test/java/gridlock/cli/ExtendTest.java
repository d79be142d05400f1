package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Terminal;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtendTest {
  private static final String COMMON = " --seed 1 --no-report --out {}";
  private static final String RUN =
      "run --graph lattice:L=5 --p 0.1 --mu 0.3 --warmup 50 --time 50";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        RUN + " --record 2|--replicas|64|160",
        RUN + "|--replicas|7|50",
        RUN + "|--replicas|40|45",
        RUN + " --scheme pairwise|--replicas|10|75",
        "run --graph scale-free:n=30 --density 3 --warmup 50 --time 50 --scheme exact|--replicas|5|40",
        "sweep --graph regular:n=12,k=3 --p 0.05,0.4 --eta 0.8 --hysteresis --per-node --warmup 50 --time 50|--replicas|48|100",
        "sweep --graph lattice:L=3,4 --p 0.1 --mu 0.2,0.5 --warmup 50 --time 50|--replicas|32|96",
        "escape --graph lattice:L=3 --p 0.3 --threshold 3 --scheme pairwise|--replicas|50|120",
        "escape --graph lattice:L=3 --p 0.08 --eta 0.9 --threshold 3 --method splitting --replicas 64|--repeats|2|5"
      })
  void equalsAFreshJob(String line, String option, int before, int after) throws IOException {
    Path out = folder.resolve("extended");
    Cli.ok(line + " {} {}" + COMMON, option, before, out);
    Cli.ok("extend {} {} {}", out, option, after);
    Cli.ok(line + " {} {}" + COMMON, option, after, folder.resolve("fresh"));
    assertThat(Cli.data(out)).isEqualTo(Cli.data(folder.resolve("fresh")));
  }

  @Test
  void anEscapeKeepsItsReplicasAndCanGrowAgain() throws IOException {
    Cli.ok("escape --graph lattice:L=3 --p 0.3 --threshold 3 --replicas 100" + COMMON, folder);
    for (int total : new int[] {150, 700}) {
      String before = Files.readString(folder.resolve("escapes.csv"));
      Cli.ok("extend {} --replicas {}", folder, total);
      assertThat(Files.readString(folder.resolve("escapes.csv")))
          .startsWith(before)
          .hasLineCount(total + 1);
    }
  }

  @Test
  void anEscapesNewReplicasShareClocksAsInAFreshJob(@TempDir Path fresh) throws IOException {
    String line = "escape --graph lattice:L=3 --p 0.3 --threshold 3 --replicas {}" + COMMON;
    Cli.ok(line, 16, folder);
    Cli.ok("extend {} --replicas 4096", folder);
    Cli.ok(line, 4096, fresh);
    assertThat(groupSizes(folder)).isEqualTo(Map.of(0, 2, 16, groupSizes(fresh).get(0)));
  }

  @Test
  void aJobThatMetItsPrecisionGrowsFromWhereItStopped(@TempDir Path fresh) throws IOException {
    Cli.ok(RUN + " --precision 0.5 --replicas 4096" + COMMON, folder);
    assertThat(Cli.summary(folder).at("/results/replicas").asInt()).isEqualTo(64);
    assertThat(Cli.run("extend {} --replicas 40", folder).err())
        .contains("at least the 64 that have run");
    Cli.ok("extend {} --replicas 512", folder);
    Cli.ok(RUN + " --replicas 512" + COMMON, fresh);
    assertThat(Cli.data(folder)).isEqualTo(Cli.data(fresh));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anExtensionThatEndsOnAFullDiskWaitsForRoom(boolean givesUp, @TempDir Path fresh)
      throws IOException {
    Cli.ok(RUN + " --replicas 32" + COMMON, folder);
    byte[] state = Files.readAllBytes(folder.resolve(CheckpointFile.STATE));
    Path obstacle = Files.createDirectories(folder.resolve("checkpoint.bin.partial/obstacle"));
    StringWriter said = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(said), false);
    terminal.stopWhen(
        () -> {
          boolean waits = said.toString().contains("keeps trying");
          if (waits && !givesUp) {
            obstacle.toFile().delete();
          }
          return waits && givesUp;
        });
    assertThat(Main.run(terminal, "extend", folder.toString(), "--replicas", "96"))
        .as("%s", said)
        .isZero();
    Cli.ok(RUN + " --replicas 96" + COMMON, fresh);
    assertThat(Cli.data(folder)).isEqualTo(Cli.data(fresh));
    if (givesUp) {
      assertThat(folder.resolve(CheckpointFile.STATE)).hasBinaryContent(state);
    } else {
      assertThat(settings(folder).get(Settings.REPLICAS)).contains(96);
    }
  }

  @Test
  void anExtensionIsUnfinishedUntilItsResultsAreWritten() throws IOException {
    Cli.ok(RUN + " --replicas 32" + COMMON, folder);
    Path obstacle = Files.createDirectories(folder.resolve(".results.moving.partial/obstacle"));
    assertThat(Cli.run("extend {} --replicas 64", folder).status()).isEqualTo(1);
    assertThat(Cli.ok("status {}", folder).out()).contains("not written yet", "gridlock resume");
    Folder.deleteTree(obstacle.getParent());
    Cli.ok("resume {}", folder);
    assertThat(Cli.ok("status {}", folder).out()).isEqualTo("finished\n");
  }

  private static Settings settings(Path out) {
    return CheckpointFile.finished(out, _ -> {}).header().settings();
  }

  private static Map<Integer, Integer> groupSizes(Path out) {
    return settings(out).get(Settings.GROUP_SIZES).orElseThrow();
  }

  @Test
  void anEnsembleOfGraphsGetsMoreGraphs() throws IOException {
    String line =
        "run --graph scale-free:n=30 --p 0.05 --warmup 50 --time 50 --graphs {} --replicas {}"
            + COMMON;
    Cli.ok(line, 2, 20, folder.resolve("extended"));
    Cli.ok("extend {} --replicas 50", folder.resolve("extended"));
    Cli.ok(line, 5, 50, folder.resolve("fresh"));
    assertThat(Cli.data(folder.resolve("extended"))).isEqualTo(Cli.data(folder.resolve("fresh")));
  }

  @ParameterizedTest
  @CsvSource({
    "--replicas 32, above 64",
    "--replicas 64, above 64",
    "--repeats 9, --replicas",
    "--json, --replicas"
  })
  void aRefusalChangesNothing(String options, String cause) throws IOException {
    Cli.ok(RUN + " --replicas 64" + COMMON, folder);
    Map<String, String> before = Cli.data(folder);
    Cli refused = Cli.run("extend {} " + options, folder);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(cause);
    assertThat(Cli.data(folder)).isEqualTo(before);
    assertThat(CheckpointFile.existsIn(folder)).isFalse();
  }

  @Test
  void aKillLosesNothing() throws Exception {
    String line = "run --graph lattice:L=12 --p 0.1 --time 4000 --replicas {}" + COMMON;
    Path out = folder.resolve("killed");
    Cli.ok(line, 32, out);
    Map<String, String> before = Cli.data(out);
    Process process = Cli.start("extend {} --replicas 1024 --backend scalar", out);
    Cli.await("a checkpoint", () -> CheckpointFile.existsIn(out));
    assertThat(process.destroyForcibly().waitFor()).isEqualTo(137);
    assertThat(Cli.data(out)).isEqualTo(before);
    Cli.ok("resume {} --backend vector", out);
    Cli.ok(line, 1024, folder.resolve("fresh"));
    assertThat(Cli.data(out)).isEqualTo(Cli.data(folder.resolve("fresh")));
  }
}
