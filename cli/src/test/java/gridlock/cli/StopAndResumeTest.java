package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.cli.terminal.ExitStatus;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.Header;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands that are stopped at chosen moments, and go on to the files of an uninterrupted one. */
class StopAndResumeTest {
  private static final String FIGURES = "reproduce delta-chi time-series k-star --seed 1 --out {}";
  private static final String BENCH =
      "bench --quick --scheme shared-clock --seconds 0.01 --backend vector --threads 1 --out {}";

  @TempDir Path out;
  @TempDir Path whole;

  @Test
  void aRunGoesOn() throws IOException {
    String line = "run --graph lattice:L=4 --p 0.1 --warmup 20 --time 20 --seed 1 --out {}";
    stop(() -> true, line, out);
    Cli.ok("resume {}", out);
    Cli.ok(line, whole);
    assertThat(Cli.data(out)).isEqualTo(Cli.data(whole));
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
