package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridlock.internal.store.Build;
import gridlock.internal.store.CheckpointFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Merges that are repeated, interrupted or mixed. */
class MergeTest {
  private static final String MODEL =
      " --graph lattice:L=4 --scheme pairwise --replicas 12 --warmup 10 --time 50 --no-report --seed ";
  private static final String RUN = "run --p 0.1" + MODEL;
  private static final String MERGE = "merge {} --out {} --no-report";

  @TempDir Path out;
  @TempDir Path other;

  @ParameterizedTest
  @ValueSource(strings = {RUN, "sweep --p 0.1,0.15" + MODEL})
  void aFullMergeReplacesAPartialOneButNotTheReverse(String job) throws IOException {
    shard(job + 1, 0);
    Cli.ok("merge {} --out {} --partial", out, out);
    assertThat(out.resolve("report.html")).exists();
    Path notes = Files.writeString(out.resolve("plots/mine.svg"), "mine");
    shard(job + 1, 1);
    for (int time = 0; time < 2; time++) {
      assertThat(Cli.ok(MERGE + " --json", out, out).json().get("warnings").toString())
          .doesNotContain("missing", "builds");
    }
    assertThat(out.resolve("report.html")).as("the partial merge's page").doesNotExist();
    assertThat(out.resolve("plots").toFile().list()).containsExactly("mine.svg");
    assertThat(notes).hasContent("mine");

    Cli fewer = Cli.run(MERGE + " --partial", out.resolve("shard-0"), out);
    assertThat(fewer.status()).isEqualTo(2);
    assertThat(fewer.err()).contains("shards that this merge lacks");
    assertEqualsTheWhole(job + 1);
  }

  @Test
  void aShardWithNoGroupOfReplicasFinishesAtOnce() throws IOException {
    String job = RUN.replace("pairwise", "shared-clock") + 1;
    shard(job, 0);
    shard(job, 1);
    assertThat(Cli.ok("status {} --json", out).json().findValuesAsText("seconds")).contains("0.0");
    Cli.ok(MERGE, out, out);
    assertEqualsTheWhole(job);
  }

  @Test
  void anotherJobsResultsStay() throws IOException {
    shard(RUN + 1, 0);
    Cli.ok(MERGE + " --partial", out, out);
    Map<String, String> before = Cli.data(out);
    Cli.ok(RUN + "2 --shard 0/1 --out {}", other);
    assertThat(Cli.run(MERGE, other, out).err()).contains("already holds results");
    assertThat(Cli.data(out)).isEqualTo(before);
  }

  @Test
  void aKilledMergeLeavesTheEarlierResultsAndBlocksNothing() throws Exception {
    String job = "sweep --p 0.1,0.15" + MODEL + 1;
    Map<String, String> partial = mergeHalfAndFinishTheRest(job);
    // Opening a pipe holds the merge still, with all its files staged.
    Path pipe = out.resolve(".results.moving.partial");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Process merge = Cli.start(MERGE, out, out);
    try {
      Cli.await("the staged summary", () -> Files.exists(out.resolve(".staging/summary.json")));
    } finally {
      assertThat(merge.destroyForcibly().waitFor()).isEqualTo(137);
    }
    Files.delete(pipe);
    assertThat(Cli.data(out)).isEqualTo(partial);
    Cli.ok(MERGE, out, out);
    assertEqualsTheWhole(job);
    assertThat(out.resolve(".staging")).doesNotExist();
  }

  @Test
  void aMergeThatFailsAmongTheOldFilesLeavesNoSummaryAndBlocksNothing() throws IOException {
    mergeHalfAndFinishTheRest(RUN + 1);
    Files.delete(out.resolve("queues.csv"));
    Path obstacle = Files.createDirectories(out.resolve("queues.csv/obstacle"));
    assertThat(Cli.run(MERGE, out, out).status()).isEqualTo(1);
    assertThat(out.resolve("summary.json")).doesNotExist();
    assertThat(out.resolve("series.csv")).exists();
    Files.delete(obstacle);
    Cli.ok(MERGE, out, out);
    assertEqualsTheWhole(RUN + 1);
  }

  @Test
  void aFullDiskLeavesTheEarlierResults() throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")), "no device that is always full");
    Map<String, String> partial = mergeHalfAndFinishTheRest(RUN + 1);
    Files.createSymbolicLink(out.resolve(".results.moving.partial"), Path.of("/dev/full"));
    assertThat(Cli.run(MERGE, out, out).status()).isEqualTo(1);
    assertThat(Cli.data(out)).isEqualTo(partial);
  }

  @Test
  void aListInFormat1NamesTheLeftoversAndNothingOutsideTheFolder() throws IOException {
    Path list = Files.writeString(out.resolve(".results.moving"), "results 1\n../kept\n");
    assertThat(Cli.run(RUN + "1 --out {}", out).err()).contains(list + " is damaged");
    Files.writeString(list, "results 1\nplots/rho.svg\nsummary.json\nsweep.csv\n");
    Path leftover = Files.writeString(out.resolve("sweep.csv"), "half");
    Cli.ok(RUN + "1 --out {}", out);
    assertThat(leftover).doesNotExist();
  }

  @Test
  void aMergeSaysWhenBuildsDiffer() throws IOException {
    Path old = Path.of("src/test/resources/format-1/shards/shard-0");
    List<String> stored = CheckpointFile.latest(old, _ -> {}).header().command();
    Cli.ok(
        String.join(" ", stored).replace("--shard=0/2", "--shard=1/2") + " --no-report --out {}",
        other);
    assertThat(
            Cli.ok("merge {} {} --out {} --no-report --json", old, other, out)
                .json()
                .get("warnings")
                .toString())
        .contains(
            "different builds of Gridlock: 0.1.0 (shards 0), " + Build.CURRENT + " (shards 1)");
  }

  @Test
  void aResumeByAnotherBuildIsAnnounced() throws IOException {
    Files.copy(
        Path.of("src/test/resources/format-1/run/checkpoint.bin"), out.resolve("checkpoint.bin"));
    assertThat(Cli.ok("resume {} --backend vector --checkpoint-every 60", out).err())
        .contains("begun by build 0.1.0, and goes on with build " + Build.CURRENT);
  }

  private Map<String, String> mergeHalfAndFinishTheRest(String job) throws IOException {
    shard(job, 0);
    Cli.ok(MERGE + " --partial", out, out);
    shard(job, 1);
    return Cli.data(out);
  }

  private void shard(String job, int index) {
    Cli.ok(job + " --shard " + index + "/2 --out {}", out.resolve("shard-" + index));
  }

  private void assertEqualsTheWhole(String job) throws IOException {
    Cli.ok(job + " --out {}", other);
    assertThat(Cli.data(out)).isEqualTo(Cli.data(other));
  }
}
