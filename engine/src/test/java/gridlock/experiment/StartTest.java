package gridlock.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StartTest {
  private static final Simulation CONSERVED =
      Simulation.of(Graph.of(0, 1, 1, 2, 2, 3), Model.conserved(3)).withSeed(1).withReplicas(4);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void theStartChoosesThePhase(Scheme scheme) {
    Simulation simulation =
        Simulation.of(GraphSource.regular(100, 4), Model.open(0.12, 0.3).withEta(0.9))
            .withSeed(1)
            .withScheme(scheme)
            .withReplicas(128);
    Estimate jammed = simulation.withStart(Start.jammed()).run(300, 300).rho();
    assertThat(jammed.mean()).isCloseTo(1 - 0.1 * 0.3 / 0.12, within(4 * jammed.stderr()));
    Estimate free = simulation.withStart(Start.free()).run(300, 300).rho();
    assertThat(free.mean()).isCloseTo(0, within(4 * free.stderr()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "node,queue\n0,5\n3,7\n",
        "\uFEFFQueue;Node\r\n7;3\r\n5,0;0\r\n",
        "node queue\n0 5\n1 0\n3 7",
        "node\tdegree\tqueue\n0\t1\t5.0\n3\t1\t7.0\n"
      })
  void aFileGivesTheFirstQueues(String text) throws IOException {
    RunResult run = CONSERVED.withStart(read(text)).withRecording(4, 1).run(0, 10);
    assertThat(run.details().recording().orElseThrow().queues(3, 0)).containsExactly(5, 0, 0, 7);
    assertThat(run.nodes())
        .isEqualTo(CONSERVED.withStart(Start.of(Map.of("0", 5, "3", 7))).run(0, 10).nodes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,5/9,7|start.csv, line 3",
        "0,13/1,-1|start.csv, line 3",
        "0,5/0,7|start.csv, line 3",
        "0,4.5/1,7.5|start.csv, line 2",
        "0,5/1,6|12"
      })
  void aBadFileIsRefused(String rows, String cause) {
    assertThatThrownBy(
            () -> CONSERVED.withStart(read("node,queue\n" + rows.replace('/', '\n'))).run(0, 10))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  private Start read(String text) throws IOException {
    return Start.read(Files.writeString(folder.resolve("start.csv"), text));
  }
}
