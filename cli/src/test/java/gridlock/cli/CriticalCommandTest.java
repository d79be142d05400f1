package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gridlock.internal.store.CheckpointFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CriticalCommandTest {
  private static final Path FIXTURE = Path.of("src/test/resources/critical-1");

  @TempDir Path out;

  @Test
  void oneEtaGivesBothPointsAndSaysForWhatTimeTheOnsetHolds() throws IOException {
    Cli cli =
        Cli.ok(
            "critical --graph regular:n=6,k=3 --eta 0.9 --time 300 --replicas 64 --seed 1 --no-report --json --out {}",
            out);
    JsonNode results = cli.json().get("results");
    assertThat(results.at("/onset/mean").asDouble())
        .isGreaterThan(results.at("/recovery/mean").asDouble());
    assertThat(results.at("/recovery/stderr").asDouble()).isPositive();
    assertThat(results.get("onset_time").asDouble()).isEqualTo(300);
    assertThat(results.get("theory_recovery").asDouble()).isCloseTo(0.02, within(1e-6));
    assertThat(cli.err()).contains("holds for a wait of 300");
    assertThat(Cli.rows(out.resolve("searches.csv"))).hasSize(2);
  }

  @Test
  void aStoredSearchOverSeveralEtasGoesOnToItsStoredResultsAndTheirDiagram() throws IOException {
    Files.copy(FIXTURE.resolve("checkpoint.bin"), out.resolve("checkpoint.bin"));
    assertThat(CheckpointFile.latest(out, _ -> {}).header().finished()).isFalse();
    Cli.ok("resume {} --checkpoint-every 60", out);
    assertThat(out.resolve("searches.csv"))
        .hasSameTextualContentAs(FIXTURE.resolve("searches.csv"));
    assertThat(Cli.summary(out).at("/results/points")).hasSize(2);
    assertThat(Cli.rows(out.resolve("nodes.csv"))).hasSize(2 * 8);
    assertThat(out.resolve("plots/phase-diagram.svg")).exists();
  }

  @Test
  void jacksonNeedsNoPAndRanksTheNodesAsARunDoes() throws IOException {
    String graph = "--graph barabasi-albert:n=20,m=2 --seed 1 --mu 0.3";
    JsonNode without = Cli.ok("theory jackson --json --out {} " + graph, out).json().get("results");
    JsonNode with = Cli.ok("theory jackson --json --p 0.001 " + graph).json().get("results");
    assertThat(without.get("critical_p").asDouble())
        .isCloseTo(with.get("critical_p").asDouble(), within(1e-10));
    assertThat(without.get("first_to_saturate")).isEqualTo(with.get("first_to_saturate"));
    Path run = out.resolve("run");
    Cli.ok("run --p 0.01 --warmup 1 --time 1 --replicas 2 --no-report --out {} " + graph, run);
    assertThat(ranks(run)).isEqualTo(ranks(out)).contains("1", "20");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "critical --p 0.1 | leave out --p",
        "critical --mu 0.1,0.2 | --mu takes one number",
        "critical --eta 0,2 | --eta",
        "critical --time 0 | --time",
        "critical --time 1e12 | --time",
        "critical --replicas 32 | --replicas must be a multiple of 32 from 64 up",
        "critical --density 1 | leave out --density",
        "theory jackson --eta 0.5 | only for --eta 0",
        "theory jackson --mu 0 | --mu is 0"
      })
  void badInputIsRefusedAndWritesNothing(String line, String message) {
    Cli cli = Cli.run(line + " --graph lattice:L=3 --out {}", out);
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(message);
    assertThat(out).isEmptyDirectory();
  }

  private static List<String> ranks(Path folder) throws IOException {
    List<CSVRecord> rows = Cli.rows(folder.resolve("nodes.csv"));
    return rows.stream().map(row -> row.get("rank")).toList();
  }
}
