package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The name that results give a graph is enough to draw it again. */
class GraphNameTest {
  private static final String BRIEF = " --p 0.05 --warmup 5 --time 5 --replicas 32";

  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lattice:L=4",
        "regular:n=40,k=3",
        "regular:seed=7,n=40,k=3",
        "scale-free:n=100,seed=7",
        "erdos-renyi:n=40,z=4,seed=-7",
        "barabasi-albert:n=40,m=2,seed=7",
        "watts-strogatz:n=40,k=4,beta=0.3,seed=7"
      })
  void theSummarysGraphAndSeedGiveTheSameGraph(String graph) throws IOException {
    JsonNode summary =
        Cli.ok("run --graph {} --seed 3 --no-report --json --out {}" + BRIEF, graph, out).json();
    assertThat(
            Cli.ok(
                    "graph write {} --seed {}",
                    summary.at("/graph/source").asText(),
                    summary.get("seed"))
                .out())
        .isEqualTo(Cli.ok("graph write {} --seed 3", graph).out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "graph info {} --largest-component",
        "theory jackson --graph {} --p 0.01",
        "validate --graph {}" + BRIEF,
        "sweep --graph {}" + BRIEF,
        "escape --graph {} --p 0.5 --replicas 32",
        "critical --graph {} --time 50 --replicas 64",
        "reproduce delta-chi --graph {}"
      })
  void everyCommandNamesTheGraphInFull(String line) throws IOException {
    String graph = "watts-strogatz:n=12,k=4,beta=0.123456789012345,seed=7";
    Cli.run(line + " --seed 3 --out {}", graph, out);
    assertThat(Cli.summary(out).at("/graph/source").asText()).isEqualTo(graph);
    if (!line.startsWith("graph")) {
      assertThat(Files.readString(out.resolve("report.html")))
          .contains(graph)
          .doesNotContainPattern("beta=[\\d.]++(?!,seed=7)");
    }
  }

  @ParameterizedTest
  @CsvSource({"sweep" + BRIEF + ", sweep.csv", "escape --p 0.5 --replicas 32, lifetimes.csv"})
  void eachSizeOfAListKeepsTheSeed(String line, String table) throws IOException {
    Cli.ok(line + " --graph regular:n=10,12,k=3,seed=7 --seed 3 --no-report --out {}", out);
    assertThat(Cli.rows(out.resolve(table)))
        .extracting(row -> row.get("graph"))
        .containsExactly("regular:n=10,k=3,seed=7", "regular:n=12,k=3,seed=7");
  }
}
