package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridlock.cli.output.FileErrors;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.ExitStatus;
import gridlock.experiment.Monitor;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.Header;
import gridlock.internal.store.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands that are stopped at chosen moments, and go on to the files of an uninterrupted one. */
class StopAndResumeTest {

  private static final String RUN =
      "run --graph lattice:L=6 --p 0.1 --warmup auto --time 2e4 --replicas 40 --record 32";
  private static final String ESCAPE =
      "escape --graph lattice:L=8 --p 0.158 --eta 0.9 --replicas 40 --record 20";
  private static final String FIGURES = "reproduce delta-chi time-series k-star --seed 1 --out {}";
  private static final String BENCH =
      "bench --quick --scheme shared-clock --seconds 0.01 --backend vector --threads 1 --out {}";

  @TempDir Path out;
  @TempDir Path whole;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        RUN + "|PILOT SIMULATE RECORD",
        RUN + " --scheme pairwise --dt 0.5 --start jammed|PILOT SIMULATE RECORD",
        "run --graph lattice:L=6 --density 3 --scheme exact --time 2e4 --replicas 9 --record 9|SIMULATE RECORD",
        "sweep --graph lattice:L=4,5 --p 0.05,0.1 --hysteresis --warmup auto --time 5000 --replicas 40|PILOT SIMULATE",
        ESCAPE + "|SIMULATE RECORD",
        ESCAPE + " --scheme synchronous|SIMULATE RECORD",
        "escape --graph lattice:L=3 --p 0.08 --eta 0.9 --threshold 3 --method splitting --replicas 64 --repeats 3|SIMULATE",
        "critical --graph lattice:L=3 --time 200 --replicas 64|SIMULATE"
      })
  void anExperimentGoesOnInEachPhase(String job, String phases) throws IOException {
    String line = job + " --seed 1 --out {}";
    for (String phase : phases.split(" ")) {
      stopWithin(Monitor.Phase.valueOf(phase), out, line, out);
      line = "resume {}";
    }
    finishAfterAFailedDelivery();
    Cli.ok(job + " --seed 1 --out {}", whole);
    assertSameResults();
  }

  @ParameterizedTest
  @ValueSource(strings = {RUN, ESCAPE})
  void aMergeGoesOnWithItsRecording(String job) throws IOException {
    String line = job.replace("auto", "100") + " --seed 1";
    for (int shard = 0; shard < 2; shard++) {
      Cli.ok(line + " --shard {} --out {}", shard + "/2", out.resolve("shard-" + shard));
    }
    stopWithin(Monitor.Phase.RECORD, out, "merge {} --out {}", out, out);
    assertThat(Cli.ok("status {}", out).out()).contains("the merge is stopped: recording");
    assertThat(Cli.run(line + " --out {}", out).err()).contains("holds an unfinished job");
    stop(() -> true, "merge {} --out {}", out, out);
    finishAfterAFailedDelivery();
    Cli.ok(line + " --out {}", whole);
    assertSameResults();
    assertThat(Cli.summary(out).at("/merge/shards")).hasSize(2);
    assertThat(Cli.ok("status {}", out).out()).startsWith("finished and merged");
  }

  @Test
  void anExtensionGoesOnInEachPhase() throws IOException {
    Cli.ok(RUN.replace("--replicas 40", "--replicas 33") + " --seed 1 --out {}", out);
    Map<String, String> before = Cli.data(out);
    String line = "extend {} --replicas 40";
    for (Monitor.Phase phase : List.of(Monitor.Phase.SIMULATE, Monitor.Phase.RECORD)) {
      stopWithin(phase, out, line, out);
      assertThat(Cli.data(out)).isEqualTo(before);
      line = "resume {}";
    }
    Cli.ok(line, out);
    Cli.ok(RUN + " --seed 1 --out {}", whole);
    assertThat(Cli.data(out)).isEqualTo(Cli.data(whole));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run --p 0.1", "run --p 0.1 --shard 0/2", "sweep --p 0.05,0.1"})
  void aJobWhoseFolderIsDeletedEndsWithAllItsFiles(String job) throws IOException {
    String line = job + " --graph lattice:L=4 --time 100 --seed 1 --out {}";
    Path folder = out.resolve("job");
    AtomicInteger looks = new AtomicInteger();
    BooleanSupplier deletesOnce =
        () -> {
          if (looks.getAndIncrement() == 0) {
            FileErrors.attempt("remove " + folder, () -> Folder.deleteTree(folder));
          }
          // The limit only keeps a job that waits for its folder from hanging the test.
          return looks.get() > 300;
        };
    Cli ended = Cli.until(deletesOnce, line, folder);
    assertThat(ended.status()).as(ended.err()).isZero();
    assertThat(looks).hasPositiveValue();
    Cli.ok(line, whole);
    assertThat(Cli.data(folder)).isEqualTo(Cli.data(whole));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(whole.toFile().list());
  }

  @Test
  void shardsShareThePilotsOfTheFirst() throws IOException {
    String line = RUN + " --seed 1 --shard {} --out {}";
    Path first = out.resolve("shard-0");
    Path second = out.resolve("shard-1");
    stopWithin(Monitor.Phase.PILOT, first, line + " --pilots-only", "0/2", first);
    assertThat(Cli.ok("status {}", out).out()).contains("finding the warm-up");
    assertThat(Cli.run(line + " --pilots {}", "1/2", second, first).err())
        .contains("have not finished");
    assertThat(Cli.until(() -> true, "resume {} --pilots-only", first).err())
        .contains("resume " + first + " --pilots-only");
    assertThat(Cli.run(line + " --pilots {}", "1/2", second, whole).err())
        .contains("--pilots " + whole + " holds no checkpoint");
    assertThat(Cli.ok("resume {} --pilots-only", first).err()).contains("the pilots are finished");
    assertThat(header(first).progress())
        .returns(Monitor.Phase.SIMULATE, Progress::phase)
        .returns(0.0, Progress::share);
    assertThat(Cli.run(line + " --eta 0.5 --pilots {}", "1/2", second, first).err())
        .contains("cannot use the pilots", "its --eta is 0.0, not 0.5");

    assertThat(Cli.ok(line + " --pilots {}", "1/2", second, first).err())
        .doesNotContain("pilot runs");
    Cli.ok("resume {}", first);
    Cli.ok("merge {} --out {}", out, out);
    Cli.ok(RUN + " --seed 1 --out {}", whole);
    assertSameResults();
  }

  @Test
  void reproduceKeepsItsFiguresAndWhatItHasSimulated() throws IOException {
    Path first = out.resolve(".checkpoints/phases-0.05");
    Path second = out.resolve(".checkpoints/phases-0.25");
    stop(() -> CheckpointFile.existsIn(second), FIGURES, out);
    assertThat(out.resolve("plots"))
        .isDirectoryContaining("glob:**/delta-chi*.svg")
        .isDirectoryContaining("glob:**/delta-chi*.csv");
    assertThat(out.resolve("report.html")).content().contains("Unfinished: 1 of 3", "<svg");
    assertThat(Cli.ok("status {}", out).out())
        .isEqualTo("stopped: 33.3% done\ngo on with:\n  gridlock resume " + out + "\n");
    assertThat(Cli.run(FIGURES, out).err()).contains("holds an unfinished job");

    Header finished = header(first);
    stop(
        () -> header(second).progress().share() > 0,
        "resume {} --backend scalar --checkpoint-every 0.001",
        out);
    double reached = header(second).progress().share();
    assertThat(reached).isStrictlyBetween(0.0, 1.0);

    // A simulation that began again would first save a progress of 0.
    List<Header> seen = new ArrayList<>();
    Cli resumed =
        Cli.until(
            () -> {
              assertThat(header(first).timing()).isEqualTo(finished.timing());
              seen.add(header(second));
              return false;
            },
            "resume {} --threads 1",
            out);
    assertThat(resumed.status()).as(resumed.err()).isZero();
    assertThat(resumed.err()).contains("drawing k-star").doesNotContain("drawing delta-chi");
    assertThat(seen).isNotEmpty().allMatch(header -> header.progress().share() >= reached);

    Cli.ok(FIGURES + " --threads 1", whole);
    assertThat(files(out)).isEqualTo(files(whole));
    assertThat(out).isDirectoryNotContaining("glob:**checkpoint*");
    assertThat(Cli.ok("status {}", out).out()).isEqualTo("finished\n");
  }

  @Test
  void reproduceSurvivesAnEndThatSavesNothing() throws IOException {
    Path second = out.resolve(".checkpoints/phases-0.25");
    BooleanSupplier kill =
        () -> {
          if (CheckpointFile.existsIn(second)) {
            throw new OutOfMemoryError();
          }
          return false;
        };
    assertThat(Cli.until(kill, FIGURES, out).status()).isEqualTo(ExitStatus.FAILED);
    Cli.ok("resume {}", out);
    Cli.ok(FIGURES, whole);
    assertThat(files(out)).isEqualTo(files(whole));
  }

  @Test
  void reproduceSaysHowToGoOnAfterAFailedWrite() throws IOException {
    stop(() -> true, "reproduce delta-chi --seed 1 --out {}", out);
    finishAfterAFailedDelivery();
    assertThat(Cli.summary(out).get("figures")).hasSize(1);
  }

  @Test
  void reproduceFollowsARouterMapThatMovesButNotOneThatChanges() throws IOException {
    Path map = whole.resolve("map.txt");
    Cli.ok("graph write scale-free:n=30,seed=1 --out {}", map);
    stop(() -> true, "reproduce fluctuations --graph {} --out {}", map, out);
    Path moved = Files.move(map, whole.resolve("moved.txt"));
    Cli.ok("graph write scale-free:n=30,seed=2 --out {}", map);
    assertThat(Cli.run("resume {}", out).err()).contains("cannot resume", "--graph");
    assertThat(Cli.run("resume {} --start jammed", out).err()).contains("leave out --start");
    stop(() -> true, "resume {} --graph {}", out, moved);
    Cli.ok("resume {}", out);
    assertThat(Cli.summary(out).at("/graph/source").asText()).isEqualTo(moved.toString());
  }

  /** The fixture is never regenerated. */
  @Test
  void aStoredReproduceOfFormat1GoesOn() throws IOException {
    Files.copy(
        Path.of("src/test/resources/reproduce-1/checkpoint.bin"), out.resolve(CheckpointFile.NAME));
    assertThat(Cli.ok("resume {} --backend vector", out).err())
        .contains("drawing time-series")
        .doesNotContain("drawing delta-chi");
    assertThat(out.resolve("report.html"))
        .content()
        .containsSubsequence("Figure 6", "<svg", "Figure 1", "<svg");
  }

  @Test
  void reproduceLeavesAFolderOfTheUsersAlone() throws IOException {
    Path own = Files.createDirectory(out.resolve(".checkpoints")).resolve("mine");
    Files.writeString(own, "mine");
    assertThat(Cli.run(FIGURES, out).status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(own).hasContent("mine");
  }

  @Test
  void benchKeepsItsRowsAndMeasuresOnlyTheRest() throws IOException {
    Path table = out.resolve("bench.csv");
    Cli stopped = stop(() -> Files.exists(table), BENCH, out);
    assertThat(stopped.out()).hasLineCount(2).contains("lattice", "scalar");
    assertThat(table).content().hasLineCount(2);
    assertThat(Cli.ok("status {}", out).out()).startsWith("stopped: 25.0% done\n");
    String measured = Files.readString(table);

    Cli refused = Cli.run("resume {} --threads 2", out);
    assertThat(refused.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(refused.err()).contains("its --threads is 1, not 2");

    Cli.ok("resume {}", out);
    assertThat(table).content().startsWith(measured).hasLineCount(5);
    assertThat(Cli.summary(out).at("/results/checksums_agree").asBoolean()).isTrue();
    assertThat(out.resolve("report.html")).content().doesNotContain("Unfinished");
  }

  @Test
  void benchGoesOnWithFewerBackEnds() throws IOException {
    assertThat(stop(() -> true, BENCH, out).out()).isEmpty();
    Cli.ok("resume {} --backend scalar", out);
    assertThat(Cli.rows(out.resolve("bench.csv")))
        .extracting(row -> row.get("backend"))
        .containsExactly("scalar", "scalar");
  }

  /** Runs a command until the condition holds, which it must before the command ends. */
  private Cli stop(BooleanSupplier condition, String line, Object... values) {
    Cli stopped = Cli.until(condition, line, values);
    assertThat(stopped.status()).as(stopped.err()).isEqualTo(ExitStatus.STOPPED);
    assertThat(stopped.err()).contains("go on with: gridlock resume");
    assertThat(out.resolve("summary.json")).doesNotExist();
    return stopped;
  }

  /** The last phase writes the files. A folder in the place of one makes it fail. */
  private void finishAfterAFailedDelivery() throws IOException {
    Path obstacle = Files.createDirectories(out.resolve(".results.moving.partial/obstacle"));
    Cli failed = Cli.run("resume {}", out);
    assertThat(failed.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(failed.err()).contains("go on with: gridlock resume");
    Folder.deleteTree(obstacle.getParent());
    assertThat(Cli.ok("resume {}", out).err()).doesNotContain("again");
  }

  private void assertSameResults() throws IOException {
    assertThat(Cli.data(out)).isEqualTo(Cli.data(whole));
    assertThat(files(out.resolve("plots"))).isEqualTo(files(whole.resolve("plots")));
    if (Files.exists(whole.resolve("states.npy"))) {
      assertThat(out.resolve("states.npy")).hasSameBinaryContentAs(whole.resolve("states.npy"));
    }
    // A phase that began again would add to the node-time.
    assertThat(Cli.summary(out).at("/timing/node_time").asDouble())
        .isCloseTo(Cli.summary(whole).at("/timing/node_time").asDouble(), withinPercentage(1e-7));
  }

  /** Stops a command as it enters the phase, and then a slow resume once that has got somewhere. */
  private static void stopWithin(Monitor.Phase phase, Path folder, String line, Object... values) {
    Cli entered =
        Cli.until(
            () -> CheckpointFile.existsIn(folder) && header(folder).progress().phase() == phase,
            line,
            values);
    assertThat(entered.status()).as(entered.err()).isEqualTo(ExitStatus.STOPPED);
    double before = header(folder).progress().share();
    Cli stopped =
        Cli.until(
            () -> header(folder).progress().share() != before,
            "resume {} --backend scalar --threads 1 --checkpoint-every 0.001",
            folder);
    assertThat(stopped.status()).as(stopped.err()).isEqualTo(ExitStatus.STOPPED);
    assertThat(stopped.err()).contains("go on with: gridlock resume");
    assertThat(header(folder).progress().phase()).isEqualTo(phase);
  }

  private static Header header(Path folder) {
    return CheckpointFile.latest(folder, _ -> {}).header();
  }

  /** The text of every file by its name, without the timings. */
  private static Map<Path, String> files(Path folder) throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(
            folder.relativize(file),
            Files.readString(file).replaceAll("\"timing\": \\{[^}]*}|<tr><td>timing .*", ""));
      }
    }
    return files;
  }
}
