package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.internal.store.CheckpointFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of each format, which every later version must open. They are never regenerated, and the
 * results beside them pin random stream 1.
 */
class StoredFormatTest {
  private static final Path FIXTURES = Path.of("src/test/resources/format-1");

  private static final String FORMAT_2 = "../format-2/";

  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "sweep",
        "escape",
        "splitting",
        "synchronous",
        "exact",
        "erdos-renyi",
        "graphs",
        "precision",
        "hysteresis",
        "extrapolation"
      })
  void aCheckpointGoesOn(String name) throws IOException {
    resume(name, "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "sweep", "escape", "splitting"})
  void aCheckpointOfFormat2GoesOn(String name) throws IOException {
    resume(FORMAT_2 + name, "");
  }

  static List<Path> format3() throws IOException {
    try (Stream<Path> files = Files.walk(FIXTURES.resolveSibling("format-3"))) {
      return files.filter(file -> file.endsWith("checkpoint.bin")).sorted().toList();
    }
  }

  /** Each lies in a folder named for its phase. Most are jobs whose results 0.2.0 has given. */
  @ParameterizedTest
  @MethodSource("format3")
  void aCheckpointOfFormat3GoesOn(Path file) throws IOException {
    Path job = file.getParent().getParent();
    Files.copy(file, out.resolve("checkpoint.bin"));
    assertThat(Cli.ok("status {} --json", out).json().at("/shards/0/phase").asText())
        .isEqualTo(file.getParent().getFileName().toString());
    Cli.ok("resume {} --backend vector --checkpoint-every 60", out);
    StoredResults.assertRepeated(
        Files.exists(job.resolve("summary.json"))
            ? job
            : FIXTURES.resolve(FORMAT_2 + job.getFileName()),
        out);
  }

  @Test
  void aMergeOfFormat3GoesOnWithItsRecording() throws IOException {
    Cli.copy(FIXTURES.resolveSibling("merge-3"), out);
    assertThat(Cli.ok("status {}", out).out()).contains("the merge is stopped: recording");
    Cli.ok("merge {} --no-report --out {}", out, out);
    assertEqualsFixture(FORMAT_2 + "shared-clock-lattice");
  }

  @Test
  void aFinishedJobOfFormat2IsExtended() throws IOException {
    Files.copy(FIXTURES.resolve(FORMAT_2 + "finished/state.bin"), out.resolve("state.bin"));
    Cli.ok("extend {} --replicas 70", out);
    assertEqualsFixture(FORMAT_2 + "run");
  }

  @Test
  void aCheckpointOnFilesGoesOn() throws IOException {
    resume(
        "weighted",
        " --graph %1$s/roads.csv --node-params %1$s/nodes.csv"
            .formatted(FIXTURES.resolve("inputs")));
  }

  @Test
  void shardsMerge() throws IOException {
    Cli.ok("merge {} --out {}", FIXTURES.resolve("shards"), out);
    assertEqualsFixture("run");
  }

  @Test
  void aShardMergesWithOneOfToday(@TempDir Path other) throws IOException {
    Path old = FIXTURES.resolve("shards/shard-1");
    String line = String.join(" ", CheckpointFile.latest(old, _ -> {}).header().command());
    Cli.ok(line.replace("--shard=1/2", "--shard=0/2") + " --no-report --out {}", other);
    Cli.ok("merge {} {} --out {}", other, old, out);
    assertEqualsFixture("run");
  }

  private void resume(String name, String options) throws IOException {
    Files.copy(FIXTURES.resolve(name + "/checkpoint.bin"), out.resolve("checkpoint.bin"));
    assertThat(CheckpointFile.latest(out, _ -> {}).header().finished()).isFalse();
    Cli.ok("resume {} --backend vector --threads 2 --checkpoint-every 60" + options, out);
    assertEqualsFixture(name);
  }

  private void assertEqualsFixture(String name) throws IOException {
    StoredResults.assertRepeated(FIXTURES.resolve(name), out);
  }
}
