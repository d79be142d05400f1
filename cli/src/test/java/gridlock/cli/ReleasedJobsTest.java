package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.experiment.Checkpoints;
import gridlock.experiment.RunResult;
import gridlock.experiment.Simulation;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Jobs that release 0.2.0 ran, which are never regenerated. A job's folder has its results, and its
 * {@code command.txt} if one command gives them. The folders within it have its checkpoints, each
 * named for where the job stood: {@code finished} its last state, {@code recording} one whose
 * simulation was over, {@code between-rounds} one between the rounds of --precision, and the others
 * with replicas under way.
 */
class ReleasedJobsTest {
  private static final Path JOBS = Path.of("src/test/resources/format-2");

  @TempDir Path out;

  static List<Path> commands() throws IOException {
    return find("*/command.txt");
  }

  static List<Path> checkpoints() throws IOException {
    return find("*/*/checkpoint.bin");
  }

  static List<Path> states() throws IOException {
    return find("*/finished/state.bin");
  }

  static List<Path> shards() throws IOException {
    return find("*/shards");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void aSeedGivesTheSameResults(Path file) throws IOException {
    Cli.ok(command(job(file)) + " --out {}", out);
    StoredResults.assertRepeated(job(file), out);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("checkpoints")
  void aStoppedJobGoesOnWithEitherBackEnd(Path file) throws IOException {
    // The jobs of 0.1.0 are long, and the scalar back end is slow.
    boolean isLong = file.toString().startsWith("begun-by-0.1.0");
    for (String backend : isLong ? List.of("vector") : List.of("vector", "scalar")) {
      Path folder = Files.createDirectory(out.resolve(backend));
      Files.copy(JOBS.resolve(file), folder.resolve("checkpoint.bin"));
      assertThat(Cli.ok("status {} --json", folder).json().get("finished").asText())
          .isEqualTo("false");
      Cli.ok("resume {} --backend {} --threads 2", folder, backend);
      StoredResults.assertRepeated(job(file), folder);
    }
  }

  /** As after a kill while the results were being written. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("states")
  void aLastStateGivesItsResults(Path file) throws IOException {
    Files.copy(JOBS.resolve(file), out.resolve("checkpoint.bin"));
    Cli.ok("resume {}", out);
    StoredResults.assertRepeated(job(file), out);
  }

  @ParameterizedTest
  @CsvSource({
    "precision, --replicas 1024",
    "precision-met, --replicas 256",
    "auto-sweep, --replicas 70",
    "graphs, --replicas 160",
    "shared-clock-splitting, --repeats 3",
    "pairwise-splitting, --repeats 3",
    "shared-clock-critical, --replicas 96",
    "pairwise-critical, --replicas 96"
  })
  void anExtendedJobEqualsAFreshOne(String job, String total, @TempDir Path fresh)
      throws IOException {
    extend(job, total);
    String larger =
        command(JOBS.resolve(job))
            .replaceFirst(total.replaceFirst("\\d+", "\\\\d+"), total)
            .replaceFirst(" --precision \\S+", "")
            .replace("--graphs 3", "--graphs 4");
    Cli.ok(larger + " --out {}", fresh);
    assertThat(Cli.data(out)).isEqualTo(Cli.data(fresh));
  }

  @ParameterizedTest
  @ValueSource(strings = {"escape-16", "escape-extended"})
  void anExtendedEscapeKeepsItsReplicas(String job) throws IOException {
    extend(job, "--replicas 150");
    Path stored = JOBS.resolve(job).resolve("escapes.csv");
    List<CSVRecord> rows = Cli.rows(out.resolve("escapes.csv"));
    assertThat(rows).hasSize(150);
    StoredResults.assertRows(stored, rows.subList(0, Cli.rows(stored).size()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("shards")
  void shardsMerge(Path shards) throws IOException {
    Cli.ok("merge {} --no-report --out {}", JOBS.resolve(shards), out);
    StoredResults.assertRepeated(job(shards), out);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("shards")
  void aShardMergesWithOneOfToday(Path shards, @TempDir Path today) throws IOException {
    Cli.ok(command(job(shards)) + " --shard 1/2 --out {}", today);
    Cli.ok("merge {} {} --no-report --out {}", JOBS.resolve(shards).resolve("shard-0"), today, out);
    StoredResults.assertRepeated(job(shards), out);
  }

  @Test
  void aJobWhoseFilesHaveMovedGoesOn() throws IOException {
    Path job = JOBS.resolve("files");
    Path inputs = JOBS.resolveSibling("format-1/inputs");
    Files.copy(job.resolve("checkpoint.bin"), out.resolve("checkpoint.bin"));
    Cli.ok(
        "resume {} --graph {} --node-params {} --start {}",
        out,
        inputs.resolve("roads.csv"),
        inputs.resolve("nodes.csv"),
        job.resolve("inputs/queues.csv"));
    StoredResults.assertRepeated(job, out);
  }

  @Test
  void aJobThatAJavaProgramBeganGoesOn() throws IOException {
    Files.copy(JOBS.resolve("from-java/checkpoint.bin"), out.resolve("checkpoint.bin"));
    Model model = Model.open(0.13, 0.2).withEta(0.9).withThreshold(4);
    Simulation simulation =
        Simulation.of(GraphSource.lattice(4).draw(0, 0), model).withReplicas(70).withSeed(11);
    try (Checkpoints checkpoints = Checkpoints.resume(out, 60)) {
      RunResult resumed = simulation.withCheckpoints(checkpoints).run(60, 200);
      assertThat(resumed.density().mean())
          .isEqualTo(
              Cli.summary(JOBS.resolve("shared-clock-lattice"))
                  .at("/results/density/mean")
                  .asDouble());
      assertThat(resumed.flux()).isEqualTo(simulation.run(60, 200).flux());
    }
  }

  private void extend(String job, String total) throws IOException {
    Files.copy(JOBS.resolve(job).resolve("finished/state.bin"), out.resolve("state.bin"));
    Cli.ok("extend {} " + total, out);
  }

  private static Path job(Path file) {
    return JOBS.resolve(file.getName(0));
  }

  private static String command(Path job) throws IOException {
    return Files.readString(job.resolve("command.txt")).strip();
  }

  private static List<Path> find(String glob) throws IOException {
    PathMatcher matcher = JOBS.getFileSystem().getPathMatcher("glob:" + glob);
    try (Stream<Path> files = Files.walk(JOBS)) {
      return files.map(JOBS::relativize).filter(matcher::matches).sorted().toList();
    }
  }
}
