package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import gridlock.experiment.Monitor;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.FolderLock;
import gridlock.internal.store.Header;
import gridlock.internal.store.Progress;
import gridlock.internal.store.Settings;
import gridlock.internal.store.Shard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatusTest {
  private static final String RUN =
      "run --graph lattice:L=4 --p 0.1 --scheme pairwise --warmup 10 --time 20 --seed 1 --no-report";

  @TempDir Path out;

  @Test
  void theCommandsThatItGivesFinishTheJob(@TempDir Path whole) throws IOException {
    Cli.ok(RUN + " --shard 1/3 --out {}", out.resolve("shard-1"));
    assertThat(Cli.ok("status {}", out).out())
        .contains("finished: 1 (1 of 3)", "missing: 0,2 (2 of 3)", "33.3% done");
    for (int commands : List.of(2, 1, 0)) {
      JsonNode status = Cli.ok("status {} --json", out).json();
      assertThat(status.get("finished").asBoolean()).isEqualTo(commands == 0);
      assertThat(status.get("next")).hasSize(commands);
      status.get("next").forEach(command -> Cli.ok(command.asText().replaceFirst("gridlock ", "")));
    }
    Cli.ok(RUN + " --out {}", whole);
    assertThat(Cli.data(out)).isEqualTo(Cli.data(whole));
    assertThat(Cli.ok("status {}", whole).out()).isEqualTo("finished\n");
  }

  @Test
  void theTimeLeftFollowsFromTheSpeedSoFar() throws IOException {
    Path slow = stored(0, 0.25, 3600);
    stored(1, 0.75, 3600);
    assertThat(Cli.ok("status {}", slow).out())
        .isEqualTo(
            "stopped: 25.0% done, about 3 h 0 min left\ngo on with:\n  gridlock resume "
                + slow
                + "\n");
    try (FolderLock _ = FolderLock.take(slow, _ -> {})) {
      // Shard 2 is taken to need the two hours that the others need on average.
      assertThat(Cli.ok("status {}", out).out())
          .contains(
              "running: 0 ",
              "stopped: 1 ",
              "missing: 2 ",
              "33.3% done, about 3 h 0 min left if the shards run at once, 5 h 20 min if in turn")
          .doesNotContain("resume " + slow);
    }
  }

  @Test
  void aRunningJobSaysHowFarItIsBetweenCheckpoints() throws Exception {
    Process job =
        Cli.start(
            RUN.replace("--time 20", "--time 1e8") + " --replicas 1 --checkpoint-every 0 --out {}",
            out);
    try {
      Cli.await(
          "some progress",
          () -> Cli.run("status {} --json", out).json().path("progress").asDouble() > 0);
      JsonNode status = Cli.ok("status {} --json", out).json();
      assertThat(status.at("/shards/0/state").asText()).isEqualTo("running");
      assertThat(status.at("/shards/0/note").asText()).doesNotContain("checkpoint");
      assertThat(status.get("node_time").asDouble()).as("that which is saved").isZero();
    } finally {
      job.destroy();
      job.waitFor();
    }
    JsonNode status = Cli.ok("status {} --json", out).json();
    assertThat(status.at("/shards/0/state").asText()).isEqualTo("stopped");
    assertThat(status.get("progress").asDouble())
        .isPositive()
        .isCloseTo(status.get("node_time").asDouble() / (16 * (1e8 + 10)), withinPercentage(1e-6));
  }

  @Test
  void aLeaseTellsThePresentAndElseTheCheckpointIsDated() throws IOException {
    Path folder = stored(0, 0.25, 3600);
    Files.setLastModifiedTime(
        folder.resolve(CheckpointFile.NAME), FileTime.from(Instant.now().minusSeconds(7200)));
    Files.writeString(
        folder.resolve(".lease"), "lease 1\nhost node-7\npid 42\ntoken 1\nrenewal 3\n");
    assertThat(Cli.ok("status {}", folder).out())
        .contains("as of its checkpoint 2 h 0 min ago", "25.0% done");
    Files.writeString(
        folder.resolve(".lease"),
        "lease 2\nhost node-7\npid 42\ntoken 1\nrenewal 3\nphase RECORD\nmillionths 750000\nmilliseconds 90000\n");
    assertThat(Cli.ok("status {}", folder).out())
        .isEqualTo("running (process 42 on node-7): recording, 75.0% done, about 30 s left\n");
  }

  @Test
  void damageAndStrangersAreNamed() throws IOException {
    assertThat(Cli.run("status {}", out).err()).contains(out + " holds no checkpoint");
    stored(0, 0.5, 10);
    Path damaged = stored(1, 0.5, 10);
    Files.writeString(damaged.resolve(CheckpointFile.NAME), "nonsense");
    assertThat(Cli.ok("status {}", out).out()).contains("damaged: 1 ", "remove " + damaged);
    Cli.ok(RUN + " --shard 2/3 --out {}", out.resolve("shard-2"));
    Cli refused = Cli.run("status {}", out);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("shard-2 does not go with");
  }

  @Test
  void format1DoesNotTellItsProgress() {
    assertThat(Cli.ok("status src/test/resources/format-1/run").out())
        .contains("stopped: progress unknown", "gridlock resume");
  }

  private Path stored(int index, double progress, double seconds) throws IOException {
    Path folder = Files.createDirectory(out.resolve("shard-" + index));
    Header header =
        new Header(
            List.of("run"),
            Settings.NONE,
            new Shard(index, 3),
            false,
            new Monitor.Timing(seconds, 1),
            new Progress(Monitor.Phase.SIMULATE, progress, seconds),
            false,
            List.of("a"));
    CheckpointFile.write(folder, false, header, _ -> {});
    return folder;
  }
}
