package gridlock.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridlock.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small files in the shapes of real ones, each with its right reading in expected.tsv. */
class SampleFilesTest {
  static final Path FOLDER = Path.of("src/test/resources/networks");

  static Stream<String> rows() throws IOException {
    return Files.readAllLines(FOLDER.resolve("expected.tsv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("rows")
  void isReadAsExpected(String row) {
    String[] cells = (row + "\t\t").split("\t", -1);
    GraphFile plain = GraphFile.at(FOLDER.resolve(cells[0]));
    GraphFile file = Boolean.parseBoolean(cells[1]) ? plain.withWeights() : plain;
    if (cells[2].equals("refused")) {
      assertThatThrownBy(file::read)
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(cells[0], cells[4]);
      return;
    }
    Graph graph = file.read();
    assertThat(graph.nodes() + " " + graph.edges() + " " + graph.maxDegree()).isEqualTo(cells[2]);
    assertThat(String.join("; ", graph.remarks())).contains(cells[4]);
    if (graph.weighted()) {
      assertThat(
              Graphs.edges(graph).stream()
                  .map(edge -> Double.valueOf(edge.split(":", -1)[1]))
                  .sorted())
          .isEqualTo(Arrays.stream(cells[3].split(" ", -1)).map(Double::valueOf).toList());
    }
  }
}
